"""From the config to jobs: everything a user wrote is checked here, before any job starts."""

import hashlib
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from peakons.inputs import config as config_files
from peakons.inputs.case import Case
from peakons.inputs.document import Key
from peakons.inputs.example import Example
from peakons.inputs.model import located, suggestion
from peakons.inputs.table import MAX_MEGABYTES
from peakons.inputs.text import InputError, read_bytes
from peakons.numerics.arguments import MAX_WORK
from peakons.numerics.errors import TooMuchWorkError
from peakons.pipeline import provenance
from peakons.pipeline.jobs import Notebook, checksum, code_digest, job_file, slug
from peakons.presentation.pages import PROJECT, TEMPLATES

SHIPPED = [PROJECT / "config" / name for name in ("paper.yaml", "config.yaml")]
# A case in the report also has its spectrum checked, at O(N²), and is drawn.
MAX_PEAKONS, MAX_ROWS = 20_000, 5 * 10**6
TRIAL_WORK = 2e7  # a run this short is simply tried, which finds a singular step too


class Plan:
    def __init__(self, files: list[Path], overrides: dict[str, Any] | None = None) -> None:
        self.config, self.places = config_files.load([*SHIPPED, *files], overrides)
        self.notebooks: list[Notebook] = []
        self.files: dict[str, str] = {}
        self.batches: dict[str, str] = {}

    def add(self, name: str, title: str, claims: list[str], **details: Any) -> None:
        notebook = Notebook(name, title, claims, **details)
        self._register(notebook, notebook.file())

    def add_example(self, number: int, figures: dict[str, str]) -> None:
        name = f"example{number}"
        example: Example = getattr(self.config.examples, name)
        parameters = {"number": number, "example": example.model_dump(), "figures": figures}
        notebook = Notebook(
            name,
            f"Example {number}",
            [f"example-{number}"],
            parameters,
            list(figures),
            source="example",
        )

        def vet() -> None:
            if max(example.snapshots, default=0) > example.steps:
                raise ValueError("a snapshot lies past the last step. Raise steps")
            example.orbit(example.steps)

        self._register(notebook, notebook.file(vet=self._blaming(("examples", name), vet)))

    def add_cases(self) -> None:
        for name, case in self.config.cases.items():
            stem, title, key = f"case-{slug(name)}", case.title or name, ("cases", name)
            checks = ["spectrum", *(["theorem-5.4"] if case.t_end is None else [])]
            notebook = Notebook(
                stem,
                title,
                [f"{stem}-{check}" for check in checks + ["formula"] * bool(case.formula)],
                {"name": name, "stem": stem, "case": case.model_dump(exclude_defaults=True)},
                figures=[f"{stem}-{view}" for view in ("2d", "3d", "paths")],
                tables=[f"{stem}-summary"],
                trajectories=[f"{stem}-trajectory"],
                source="case",
                part="cases",
            )
            data = [hashlib.sha256(read_bytes(t, MAX_MEGABYTES)).hexdigest() for t in case.files]
            self._register(notebook, notebook.file(data, self._blaming(key, _trial(case))))

    def add_sweeps(self) -> None:
        for name, sweep in self.config.sweeps.items():
            stem, settings = f"sweep-{slug(name)}", sweep.model_dump()
            self.batches[stem] = job_file(
                stem, {"sweep": settings, "code": code_digest(draws=False)}
            )
            self.add(
                stem,
                name,
                [],
                parameters={
                    "name": name,
                    "stem": stem,
                    "sweep": settings,
                    "saved": f"results/sweeps/{stem}",
                },
                figures=[stem],
                tables=[stem],
                source="sweep",
                part="sweeps",
                reads=[f"results/sweeps/{stem}/{k}.json" for k in range(sweep.batches)],
            )

    def expectations(self, notebooks: list[Notebook]) -> dict[str, Any]:
        """The notebooks, and the verdict that each of their claims should get."""
        own = [claim for n in self.notebooks if n.part != "cases" for claim in n.claims]
        every = [claim for notebook in self.notebooks for claim in notebook.claims]
        for claim in self.config.expected.keys() - every:
            hint = suggestion(claim, every)
            raise located(self.places, ("expected", claim), f"unknown claim. {hint}")
        for claim in own - self.config.expected.keys():
            raise located(self.places, ("expected",), f"add the verdict expected of {claim}")
        expected = self.config.expected | {
            c: "holds" for c in every if c not in self.config.expected
        }
        wanted = {claim for notebook in notebooks for claim in notebook.claims}
        return {
            "notebooks": [asdict(notebook) | {"parameters": {}} for notebook in notebooks],
            "expected": {claim: verdict for claim, verdict in expected.items() if claim in wanted},
        }

    def report_file(self) -> str:
        content = self.expectations(self.notebooks) | {
            "config": self.config.model_dump(exclude_defaults=True),
            "commit": provenance.commit(),
            "code": [code_digest(draws=False), checksum(TEMPLATES / "errata.yaml")],
        }
        return job_file("report", content)

    def _register(self, notebook: Notebook, file: str) -> None:
        self.notebooks.append(notebook)
        self.files[notebook.name] = file

    def _blaming(self, key: Key, vet: Callable[[], None]) -> Callable[[], None]:
        def vet_at_key() -> None:
            try:
                vet()
            except InputError:
                raise
            except ValueError as error:
                raise located(self.places, key, str(error)) from None

        return vet_at_key


def _trial(case: Case) -> Callable[[], None]:
    def vet() -> None:
        from peakons.ledger.known_results import check_applies

        case.check_motion()
        if (size := len(case.start[0])) > MAX_PEAKONS:
            raise ValueError(
                f"{size:,} peakons is past the report's limit of {MAX_PEAKONS:,}. "
                "Use `peakons solve` or `peakons evolve`"
            )
        check_applies(case)
        try:
            case.run(MAX_ROWS, TRIAL_WORK)
        except TooMuchWorkError as error:
            if not error.work <= MAX_WORK:
                case.run(MAX_ROWS)  # refuses at once, naming the real limit
            if case.steps is not None:
                case.check_start()

    return vet
