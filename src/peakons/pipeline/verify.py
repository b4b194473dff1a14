"""Hold the recorded verdicts against the expected ones."""

import json
import sys
from pathlib import Path
from typing import Any

from peakons.pipeline.jobs import Notebook
from peakons.presentation.pages import short

Record = dict[str, Any]


def read_records(notebooks: list[Record]) -> list[Record]:
    """Each notebook's description, with what it recorded."""
    return [
        details | json.loads(Path(Notebook(**details).record).read_text(encoding="utf-8"))
        for details in notebooks
    ]


def entries(records: list[Record], kind: str) -> list[Record]:
    """The claims or the notes of all notebooks, each linked to its place."""
    return [
        entry | {"part": record["part"], "link": f"notebooks/{record['name']}.html#{entry['id']}"}
        for record in records
        for entry in record[kind]
    ]


def claims(records: list[Record], expected: dict[str, str]) -> list[Record]:
    """In the config's order, with the verdict expected of each."""
    rank = {name: k for k, name in enumerate(expected)}
    found = sorted(entries(records, "claims"), key=lambda claim: rank.get(claim["id"], len(rank)))
    return [claim | {"expected": expected.get(claim["id"], "holds")} for claim in found]


def surprises(found: list[Record]) -> list[Record]:
    return [claim for claim in found if claim["verdict"] != claim["expected"]]


def describe(claim: Record) -> str:
    lines = [
        f"Unexpected verdict on {claim['id']}: {claim['verdict']}, not {claim['expected']}. "
        f"See results/{claim['link']}"
    ]
    lines += [
        f"  {check['what']}: residual {short(check['residual'])}, tolerance "
        f"{short(check['tolerance'])}, control {short(check['control']['residual'])}"
        for check in claim["checks"]
        if not check["passed"]
    ]
    return "\n".join(lines)


def main(job_file: str, stamp: str) -> None:
    job = json.loads(Path(job_file).read_text())
    found = claims(read_records(job["notebooks"]), job["expected"])
    if unexpected := surprises(found):
        sys.exit("\n".join(map(describe, unexpected)))
    print(summary := f"All {len(found)} verdicts are as expected.")
    Path(stamp).write_text(summary + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
