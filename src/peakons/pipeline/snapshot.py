"""results/reference: refresh it from a build, or compare it with one."""

import csv
import json
import math
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from matplotlib.image import imread

from peakons.pipeline.jobs import RESULTS
from peakons.presentation.files import write_text
from peakons.presentation.tables import NUMBER

REFERENCE = RESULTS / "reference"
# Another processor may round otherwise. Numbers may differ by the rounding of the largest x behind
# any table, and a picture by a few redrawn edge pixels.
RELATIVE, ABSOLUTE, CHANGED_PIXELS = 1e-12, 1e-10, 0.002


def verdicts() -> dict[str, str]:
    claims = json.loads((RESULTS / "claims.json").read_text(encoding="utf-8"))["claims"]
    return {claim["id"]: claim["verdict"] for claim in claims if claim["part"] != "cases"}


def refresh(files: list[Path]) -> None:
    shutil.rmtree(REFERENCE, ignore_errors=True)
    write_text(REFERENCE / "verdicts.json", json.dumps(verdicts(), indent=1) + "\n")
    for path in files:
        shutil.copyfile(path, REFERENCE / path.name)


def differences(files: list[Path]) -> Iterator[str]:
    kept, now = json.loads((REFERENCE / "verdicts.json").read_text()), verdicts()
    for name in sorted(kept.keys() | now.keys()):
        if kept.get(name) != now.get(name):
            yield f"{name}: the verdict was {kept.get(name)} and is {now.get(name)}"
    for path in files:
        same = same_picture if path.suffix == ".png" else same_table
        if not ((old := REFERENCE / path.name).exists() and same(path, old)):
            yield f"{path} differs from {old}"


def same_picture(first: Path, second: Path) -> bool:
    a, b = imread(first), imread(second)
    return a.shape == b.shape and bool((np.abs(a - b).max(axis=2) > 0.25).mean() <= CHANGED_PIXELS)


def same_table(first: Path, second: Path) -> bool:
    a, b = _cells(first), _cells(second)
    return len(a) == len(b) and all(
        math.isclose(float(x), float(y), rel_tol=RELATIVE, abs_tol=ABSOLUTE)
        if NUMBER.fullmatch(x) and NUMBER.fullmatch(y)
        else x == y
        for x, y in zip(a, b)
    )


def _cells(path: Path) -> list[str]:
    rows = list(csv.reader(path.read_text(encoding="utf-8").splitlines()))
    for row in rows:
        if row[-1] == "rounding-dependent":
            del row[-2]  # the relative error of noise against noise
    return [cell for row in rows for cell in row]


def main(action: str, *names: str) -> None:
    files = [Path(name) for name in names]
    if action == "refresh":
        refresh(files)
    elif found := list(differences(files)):
        sys.exit("\n".join([*found, "If this is meant, run `snakemake --cores 4 reference`."]))
    print(f"{REFERENCE} matches this build: {len(files)} files and the verdicts.")


if __name__ == "__main__":
    main(*sys.argv[1:])
