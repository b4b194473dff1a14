"""Slips in a notebook's prose that fail its job, although all its code ran.

A notebook that shows a passage and has the heading `## Checks` is held to two rules. None of its
numbered equations is typed a second time, and each claim that it calls proved has its proof before
that heading. Other notebooks, such as those of earlier releases, are held to neither.
"""

import json
import re
from collections import defaultdict
from pathlib import Path

from peakons.pipeline.passages import INCLUDE, passages, with_passages
from peakons.pipeline.source import read

CHECKS = re.compile(r"^(# )?## Checks[ \t]*$", re.MULTILINE)  # in prose, or in a jupytext file
TAG = re.compile(r"\\tag\*?\s*\{\s*\(?(\d+)\)?\s*\}")
# A proof's opening words begin a paragraph, and the paragraph goes on after them.
NEW_PARAGRAPH = r"(?:\A|\n\s*\n)"
GOES_ON = r"[ \t]*\n?[ \t]*\S"


def slips(source: Path, record: Path) -> list[str]:
    """What is wrong with the prose of the notebook `source`, which wrote `record`."""
    texts = [cell.source for cell in read(source).cells if cell.cell_type == "markdown"]
    prose = "\n\n".join(texts)
    found = _missing_passages(prose)
    if held_to_the_rules(prose):
        found += _second_copies(prose, source.parent)
        found += _missing_proofs(prose, record)
    return found


def held_to_the_rules(text: str) -> bool:
    return bool(INCLUDE.search(text) and CHECKS.search(text))


def as_pattern(words: str) -> str:
    """Matches these words, wherever their lines break."""
    return r"\s+".join(map(re.escape, words.split()))


def proof_opening(title: str) -> str:
    """A pattern for "Proof of TITLE.", whose title may be lower case, after "the (repaired)"."""
    return rf"Proof\s+of\s+(?i:(?:the\s+(?:repaired\s+)?)?{as_pattern(title)})\."


def _missing_passages(prose: str) -> list[str]:
    missing = set(INCLUDE.findall(prose)) - passages().keys()
    return [f"there is no {name} in workflow/report/passages" for name in sorted(missing)]


def _second_copies(prose: str, notebooks: Path) -> list[str]:
    typed_in = _where_typed(notebooks)
    shown = dict.fromkeys(TAG.findall(with_passages(prose)))
    found = []
    for number in shown:
        if len(typed_in[number]) > 1:
            passage = f"equation-{number}.md"
            found.append(
                f"equation ({number}) is typed in {' and in '.join(typed_in[number])}. Type it "
                f"once, in workflow/report/passages/{passage}, and show it with "
                f'{{% include "{passage}" %}}. An equation of your own needs a tag such as A1'
            )
    return found


def _where_typed(notebooks: Path) -> dict[str, list[str]]:
    """For each equation's number, the files that type it. A file is named once for each copy."""
    texts = passages()
    for path in sorted(notebooks.glob("*.py")):
        text = path.read_text(encoding="utf-8", errors="replace")
        if held_to_the_rules(text):
            texts[path.name] = text
    typed_in = defaultdict(list)
    for name, text in texts.items():
        for number in TAG.findall(text):
            typed_in[number].append(name)
    return typed_in


def _missing_proofs(prose: str, record: Path) -> list[str]:
    argument, *_ = CHECKS.split(prose)
    claims = json.loads(record.read_text(encoding="utf-8"))["claims"]
    proved_titles = [claim["title"] for claim in claims if claim["proof"]]
    found = []
    for title in proved_titles:
        proof = rf"{NEW_PARAGRAPH}\*\*{proof_opening(title)}\*\*{GOES_ON}"
        if not re.search(proof, argument):
            found.append(
                f"{title} is called proved, but no paragraph before ## Checks "
                f"opens with **Proof of {title}.** and goes on to prove it"
            )
    return found
