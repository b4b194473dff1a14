"""The workflow's config. Everything that a user wrote is checked here, before any job starts."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from peakons.inputs import config as config_files
from peakons.inputs.case import Case
from peakons.inputs.example import Example
from peakons.inputs.model import located, suggestion
from peakons.inputs.table import content
from peakons.numerics.arguments import MAX_WORK
from peakons.numerics.errors import InputError, RefusalError, TooMuchWorkError
from peakons.paths import PROJECT
from peakons.pipeline.jobs import Notebook

SHIPPED = [PROJECT / "config" / name for name in ("paper.yaml", "config.yaml")]
# A case in the report is also drawn, and may have its spectrum taken, at O(N²).
MAX_PEAKONS = 20_000
MAX_REPORT_ROWS = 5 * 10**6
TRIAL_WORK = 2e7  # a run this short is simply tried, which finds a singular step too


class Settings:
    def __init__(self, files: list[Path], overrides: dict[str, Any] | None = None) -> None:
        self.config, self.places = config_files.load([*SHIPPED, *files], overrides)
        for case in self.config.cases.values():
            for path in case.files:
                content(path)  # refuses a table that is missing or too large

    def try_out(self, notebook: Notebook) -> None:
        """Refuse an example or a case that its notebook could not run."""
        if notebook.part == "cases":
            name = notebook.parameters["name"]
            with self._blaming("cases", name):
                _try_case(self.config.cases[name])
        elif example := dict(self.config.examples).get(notebook.name):
            with self._blaming("examples", notebook.name):
                _try_example(example)

    def check_expected(self, notebooks: list[Notebook]) -> None:
        """Each expected verdict needs a claim, and each claim but a case's needs its verdict."""
        expected = self.config.expected
        parts = {claim: notebook.part for notebook in notebooks for claim in notebook.claims()}
        for claim in expected:
            if claim not in parts:
                hint = suggestion(claim, list(parts))
                raise located(self.places, ("expected", claim), f"unknown claim. {hint}")
        for claim, part in parts.items():
            if claim not in expected and part != "cases":
                raise located(self.places, ("expected",), f"add the verdict expected of {claim}")

    @contextmanager
    def _blaming(self, *key: str) -> Iterator[None]:
        """Give a refusal the file and line of this key of the config."""
        try:
            yield
        except InputError:
            raise  # it names its own place
        except RefusalError as error:
            raise located(self.places, key, str(error)) from None


def _try_example(example: Example) -> None:
    if max(example.snapshots, default=0) > example.steps:
        raise RefusalError("a snapshot lies past the last step. Raise steps")
    example.orbit(example.steps)


def _try_case(case: Case) -> None:
    from peakons.ledger.known_results import check_applies  # slow to import, and often not needed

    case.check_motion(case.in_paper_variables)
    size = len(case.start[0])
    check_applies(case)
    if case.wave and case.wave.chooses_nodes:
        return  # such a run keeps to its own limits, and gives its best
    if size > MAX_PEAKONS:
        raise RefusalError(
            f"{size:,} peakons is past the report's limit of {MAX_PEAKONS:,}. "
            "Use `peakons solve` or `peakons evolve`"
        )
    try:
        case.run(MAX_REPORT_ROWS, TRIAL_WORK)
    except TooMuchWorkError as error:
        if not error.work <= MAX_WORK:
            case.run(MAX_REPORT_ROWS)  # refuses at once, naming the real limit
        if case.steps is not None:
            case.evolve(0)  # refuses what the map would at its first state
