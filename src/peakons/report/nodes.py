"""What the front page's graph shows: the paper's statements, ours, and all that they rest on."""

from dataclasses import dataclass

from peakons.report.findings import Findings
from peakons.report.verify import NUMBERED, Record


@dataclass(frozen=True)
class Node:
    id: str
    title: str
    standing: str  # in a word or three, which also name its colour
    statement: str
    link: str
    rests_on: list[str]


def nodes(found: Findings) -> list[Node]:
    drawn = [claim["id"] for claim in found.numbered + found.our_theorems] + ["ragnisco"]
    for name in drawn:  # the list grows until it holds all that its members rest on
        drawn += [earlier for earlier in found.claims[name]["rests_on"] if earlier not in drawn]
    of_claims = [_node(claim) for name, claim in found.claims.items() if name in drawn]

    note = found.notes["ragnisco-identification"]
    identification = Node(
        id=note["id"],
        title="Ragnisco's equation",
        standing=note["status"],
        statement=note["reason"],
        link=note["link"],
        rests_on=["ragnisco"],
    )
    return [*of_claims, identification]


def _node(claim: Record) -> Node:
    return Node(
        id=claim["id"],
        title=claim["title"],
        standing=_standing(claim),
        statement=claim["statement"],
        link=claim["link"],
        rests_on=claim["rests_on"],
    )


def _standing(claim: Record) -> str:
    if claim["verdict"] == "holds":
        if not claim["proof"]:
            return "tested"
        return "our theorem" if claim["ours"] else "proved"
    if claim["verdict"] == "holds-with-correction":
        return "false as printed" if claim["id"].startswith(NUMBERED) else "corrected"
    return str(claim["verdict"])
