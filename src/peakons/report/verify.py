"""Hold the recorded verdicts against the expected ones."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from peakons.presentation.pages import short

Record = dict[str, Any]  # a JSON object, as a notebook wrote it and as claims.json holds it
NUMBERED = ("proposition-", "lemma-", "theorem-")


def read_records(paths: Iterable[str | Path]) -> list[Record]:
    return [json.loads(Path(path).read_text(encoding="utf-8")) for path in paths]


def entries(records: list[Record], kind: str) -> list[Record]:
    """The claims or the notes of all notebooks, each linked to its place."""
    return [
        entry | {"part": record["part"], "link": f"notebooks/{record['name']}.html#{entry['id']}"}
        for record in records
        for entry in record[kind]
    ]


def claims(records: list[Record], expected: dict[str, str]) -> list[Record]:
    """In the config's order, with the verdict expected of each."""
    ranks = {name: rank for rank, name in enumerate(expected)}
    last = len(ranks)  # for the claims of cases, which the config does not list
    found = sorted(entries(records, "claims"), key=lambda claim: ranks.get(claim["id"], last))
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


def finding(found: list[Record]) -> str:
    """What the verdicts on the paper's numbered statements come to, in one sentence."""
    numbered = [claim for claim in found if claim["id"].startswith(NUMBERED)]
    as_printed = sum(claim["verdict"] == "holds" for claim in numbered)
    parts = [f"{as_printed} hold as printed"]
    for verdict, words in [
        ("holds-with-correction", "false as printed and true once repaired"),
        ("fails", "not confirmed"),
    ]:
        titles = [claim["title"] for claim in numbered if claim["verdict"] == verdict]
        if titles:
            verb = "are" if len(titles) > 1 else "is"
            parts.append(f"{' and '.join(titles)} {verb} {words}")
    return f"Of the paper's {len(numbered)} numbered statements, {'; '.join(parts)}."


def main(job_file: str, output: str) -> None:
    job = json.loads(Path(job_file).read_text())
    found = claims(read_records(job["records"]), job["expected"])
    if unexpected := surprises(found):
        sys.exit("\n".join(map(describe, unexpected)))
    summary = f"All {len(found)} verdicts are as expected."
    print(summary)
    Path(output).write_text(f"{summary}\nDigest: {job['digest']}\n")
