"""results/reference: refresh it from a build, or compare it with one."""

import csv
import json
import math
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat

from peakons.pipeline.jobs import RESULTS
from peakons.presentation.cells import NUMBER
from peakons.presentation.files import write_text

REFERENCE = RESULTS / "reference"
PAGE = re.compile(r"(?<=\]\()([\w./-]+)\.html[^)]*")  # the target of a Markdown link
# Another processor may round otherwise. Numbers may differ by the rounding of the largest x behind
# any table, and those of a figure, which are kept to seven digits, in the last of them.
RELATIVE, ABSOLUTE, DRAWN = 1e-12, 1e-10, 2e-6


def verdicts() -> dict[str, str]:
    claims = json.loads((RESULTS / "claims.json").read_text(encoding="utf-8"))["claims"]
    return {claim["id"]: claim["verdict"] for claim in claims if claim["part"] != "cases"}


def figures(files: list[Path]) -> dict[str, Any]:
    """The caption and each part of every figure in the notebooks' records among `files`."""
    records = [json.loads(path.read_text("utf-8")) for path in files if path.suffix == ".json"]
    return {
        f"{figure['name']}: {part}": value
        for figure in sorted((f for r in records for f in r["figures"]), key=lambda f: f["name"])
        for part, value in ({"caption": figure["caption"]} | figure["holds"]).items()
        if value
    }


def relinked(markdown: str, kept: list[str]) -> str:
    """A repository has no pages, so a link to one leads to the nearest thing that it does have."""
    nearest = {name: f"{name}.ipynb" for name in kept} | {"../explore": "../../../docs/explorer.md"}
    nearest |= {page: f"{page}.md" for page in ("../errata", "../statements")}
    return PAGE.sub(lambda m: nearest.get(m[1], f"../../../notebooks/{m[1]}.py"), markdown)


def as_kept(path: Path, files: list[Path]) -> tuple[Path, bytes]:
    """A file's place and content in the snapshot. A notebook's animations leave their stills."""
    if path.suffix != ".ipynb":
        return REFERENCE / path.name, path.read_bytes()
    notebook, kept = nbformat.read(path, 4), [f.stem for f in files if f.suffix == ".ipynb"]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relinked(cell.source, kept)
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "image/png" in data:
                data.pop("text/html", None)
            if "text/markdown" in data:
                data["text/markdown"] = relinked(data["text/markdown"], kept)
    return REFERENCE / "notebooks" / path.name, f"{nbformat.writes(notebook)}\n".encode()


def refresh(files: list[Path]) -> None:
    compact = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
    shutil.rmtree(REFERENCE, ignore_errors=True)
    (REFERENCE / "notebooks").mkdir(parents=True)
    for name, now in ("verdicts", verdicts()), ("figures", figures(files)):
        lines = ",\n".join(f"{compact(key)}: {compact(value)}" for key, value in now.items())
        write_text(REFERENCE / f"{name}.json", f"{{\n{lines}\n}}\n")
    for place, content in (as_kept(path, files) for path in files if path.suffix != ".json"):
        place.write_bytes(content)


def differences(files: list[Path]) -> Iterator[str]:
    """A PNG is there to be looked at. It is judged by what its figure holds, not by its pixels."""
    for name, now in ("verdicts", verdicts()), ("figures", figures(files)):
        path = REFERENCE / f"{name}.json"
        kept = json.loads(path.read_text("utf-8")) if path.exists() else {}
        for key in sorted(kept.keys() | now.keys()):
            if not same(kept.get(key), now.get(key), DRAWN):
                subject = f"{key}: the verdict" if name == "verdicts" else key
                yield f"{subject} was {kept.get(key)} and is {now.get(key)}"
    for old, content in (as_kept(path, files) for path in files if path.suffix != ".json"):
        if not old.exists():
            yield f"{old} is missing"
        elif not same(_parts(old, old.read_bytes()), _parts(old, content), RELATIVE):
            yield f"{old} differs from this build"


def same(a: Any, b: Any, relative: float) -> bool:
    """Numbers agree by tolerance, also within lists, and text exactly."""
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(same(x, y, relative) for x, y in zip(a, b))
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=relative, abs_tol=ABSOLUTE)
    return a == b


def _parts(path: Path, content: bytes) -> Any:
    """What is compared: a notebook's sources, a table's cells, and all of a text."""
    if path.suffix == ".ipynb":
        return [cell["source"] for cell in json.loads(content)["cells"]]
    if path.suffix != ".csv":
        return path.suffix == ".png" or content
    rows = list(csv.reader(content.decode().splitlines()))
    for row in rows:
        if row[-1] == "rounding-dependent":
            del row[-2]  # the relative error of noise against noise
    return [float(cell) if NUMBER.fullmatch(cell) else cell for row in rows for cell in row]


def main(action: str, *names: str) -> None:
    files = [Path(name) for name in names]
    if action == "refresh":
        refresh(files)
    elif found := list(differences(files)):
        sys.exit("\n".join([*found, "If this is meant, run `snakemake --cores 4 reference`."]))
    print(f"{REFERENCE} matches this build: its verdicts, figures, tables and notebooks.")
