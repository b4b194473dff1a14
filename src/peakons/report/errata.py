"""The errata, and the runs of the explorer that show them."""

from dataclasses import dataclass, field

import yaml

from peakons.paths import TEMPLATES
from peakons.pipeline.passages import with_passages
from peakons.presentation import explorer


@dataclass
class Erratum:
    """An entry of errata.yaml, whose first lines explain the three lists of ids."""

    kind: str
    place: str
    printed: str
    right: str
    effect: str
    claims: list[str] = field(default_factory=list)
    see: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.right = _on_one_line(with_passages(self.right))
        self.effect = _on_one_line(with_passages(self.effect))


@dataclass(frozen=True)
class Exploration:
    """The start of the explorer's two presets for Theorem 5.4, under the steps `formula`."""

    formula: str
    steps: str
    outcome: str

    @property
    def link(self) -> str:
        return explorer.link(p=[1, 2, 3], x=[8, 4, 0], delta=self.formula, steps=2000, n=2000)


EXPLORATIONS = {
    "theorem-5.4": [
        Exploration("2/(n+1)", "δ = 2/(n+1)", "which sorts the peakons"),
        Exploration("2/(n+1)^2", "δ = 2/(n+1)²", "which never does"),
    ],
    "proposition-5.3": [Exploration("2^-n", "δ = 2⁻ⁿ", "under which the peakons stop short")],
}


def errata() -> list[Erratum]:
    entries = yaml.safe_load((TEMPLATES / "site" / "errata.yaml").read_bytes())
    return [Erratum(**entry) for entry in entries]


def _on_one_line(text: str) -> str:
    return " ".join(text.split())
