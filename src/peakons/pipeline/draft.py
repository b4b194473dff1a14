"""Where a notebook's job works, under results/logs, until all that it owes is there.

Snakemake deletes the outputs of a failed job, but not its draft, which shows how far it came.
"""

import os
import shutil
from pathlib import Path

from peakons.pipeline.jobs import Notebook
from peakons.pipeline.source import NotebookError


class Draft:
    def __init__(self, job: Notebook) -> None:
        self.job = job
        self.results = job.record.parents[1]
        logs = self.results / "logs"
        self.folder = logs / job.name
        self.record = self.folder / "record.json"  # where `Evidence` writes it
        self.executed = self.folder / "notebooks" / f"{job.name}.ipynb"
        self.page = self.folder / "notebooks" / f"{job.name}.html"
        self.failure_note = logs / f"{job.name}.failed.json"
        self.failure_page = logs / f"{job.name}.html"

    def of(self, output: Path) -> Path:
        """The draft of one of the job's outputs."""
        if output == self.job.record:
            return self.record
        return self.folder / output.relative_to(self.results)

    def begin(self) -> None:
        """Make an empty draft, in place of any that an earlier try left."""
        if strangers := self.in_the_way():
            raise NotebookError(f"{strangers[0]} is in the way, and no build left it. Move it")
        self._clear()
        self.executed.parent.mkdir(parents=True)

    def in_the_way(self) -> list[Path]:
        """What stands in the draft's places, but is not as a job leaves it."""
        strangers = []
        is_empty = self.folder.is_dir() and not any(self.folder.iterdir())
        is_a_draft = is_empty or self.executed.parent.is_dir()
        if self.folder.is_symlink() or (self.folder.exists() and not is_a_draft):
            strangers.append(self.folder)
        if os.path.lexists(self.failure_page) and not self.failure_note.exists():
            strangers.append(self.failure_page)
        return strangers

    def promote(self) -> None:
        """Move the outputs into place. The record goes last, as it vouches for the rest."""
        others = [path for path in map(Path, self.job.outputs) if path != self.job.record]
        for output in [*others, self.job.record]:
            output.parent.mkdir(parents=True, exist_ok=True)
            os.replace(self.of(output), output)
        self._clear()

    def _clear(self) -> None:
        if self.folder.exists():
            shutil.rmtree(self.folder)
        self.failure_page.unlink(missing_ok=True)
        self.failure_note.unlink(missing_ok=True)
