"""What the passages on the two repairs assert, read back so that a notebook can check it.

Every page shows those passages, so a slip in one would be repeated everywhere. A passage that is
reworded beyond these patterns stops the notebook, and does not pass unread.
"""

import re

from peakons.presentation.pages import render

CONDITION = re.compile(
    r"hold together exactly when \$\\sum_n \|\\delta\^\{\(n\)\}\|\$ (?P<verb>diverges|converges)\."
)
STEPS = re.compile(r"\$\\delta\^\{\(n\)\} = ([^$]+)\$")
VERDICT = re.compile(r"\b(hold|fail)s?\b")
NEGATION = re.compile(r"\b(not|never|neither|nor)\b")


def condition_on_the_sum() -> str:
    """What Σ|δ| must do for the limits of Theorem 5.4 to hold: "diverges" or "converges"."""
    passage = "repair-theorem-5.4.md"
    found = CONDITION.search(_words(passage))
    if not found:
        raise ValueError(f"{passage} must say for which Σ|δ| the limits hold together")
    return found["verb"]


def examples(claim: str) -> dict[str, bool]:
    """Each formula for δ among the examples of a claim's repair, and whether the claim holds."""
    passage = f"repair-{claim}-examples.md"
    holds: dict[str, bool] = {}
    for sentence in _words(passage).split(". "):
        verdicts = set(VERDICT.findall(sentence))
        if len(verdicts) != 1 or NEGATION.search(sentence):
            raise ValueError(f"in {passage}, this must say either hold or fail: {sentence}")
        for formula in STEPS.findall(sentence):
            if formula in holds:
                raise ValueError(f"{passage} judges δ = {formula} twice")
            holds[formula] = verdicts == {"hold"}
    return holds


def disagreements(stated: dict[str, bool], seen: dict[str, bool]) -> int:
    """The examples on which they differ, counting any that only one of them has."""
    formulas = stated.keys() | seen.keys()
    return sum(stated.get(formula) != seen.get(formula) for formula in formulas)


def _words(passage: str) -> str:
    return " ".join(render(passage).split())
