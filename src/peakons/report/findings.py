"""What a build found, as both the pages and the article tell it."""

from dataclasses import dataclass
from pathlib import Path

import yaml

from peakons.paths import TEMPLATES
from peakons.pipeline.passages import passages
from peakons.report import verify
from peakons.report.references import Reference, references
from peakons.report.tally import Tally, tally
from peakons.report.verify import NUMBERED, Record


@dataclass(frozen=True)
class Findings:
    records: list[Record]  # of the notebooks, in reading order
    claims: dict[str, Record]  # by id
    notes: dict[str, Record]
    numbered: list[Record]  # the paper's numbered statements
    unchecked: list[Record]  # the notes on what the paper says and we could not test
    our_theorems: list[Record]  # the claims that have a passage answer-ID.md
    surprises: list[Record]  # the claims whose verdict is not the expected one
    topics: dict[str, str]  # by id: what a claim is about, in one plain line
    finding: str
    tally: Tally
    opening_figures: dict[str, Record]  # by notebook: the figure that shows its answer
    references: dict[str, Reference]


def findings(records: list[Record], claims: list[Record], results: Path) -> Findings:
    notes = verify.entries(records, "notes")
    numbered = [claim for claim in claims if claim["id"].startswith(NUMBERED)]
    notes_on_the_paper = [note for note in notes if note["part"] == "paper"]
    answers = passages()
    statements = {claim["id"]: claim["statement"] for claim in claims}
    topics = yaml.safe_load((TEMPLATES / "site" / "topics.yaml").read_bytes())
    with_figures = [record for record in records if record["figures"]]
    return Findings(
        records=records,
        claims={claim["id"]: claim for claim in claims},
        notes={note["id"]: note for note in notes},
        numbered=numbered,
        unchecked=[note for note in notes_on_the_paper if note["status"] == "not checked"],
        our_theorems=[claim for claim in claims if f"answer-{claim['id']}.md" in answers],
        surprises=verify.surprises(claims),
        topics=statements | topics,
        finding=verify.finding(claims),
        tally=tally(records, numbered, results),
        opening_figures={record["name"]: record["figures"][0] for record in with_figures},
        references=references(),
    )
