"""Run one notebook job: jupytext source to executed notebook, page, figures and record.

Everything is made under results/logs and moved into place only when all of it is there.
"""

import json
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

import papermill

from peakons.pipeline.jobs import Notebook
from peakons.pipeline.jupyter import private_kernel
from peakons.pipeline.locks import lock
from peakons.pipeline.notebook_page import publish
from peakons.pipeline.slips import slips
from peakons.pipeline.source import NotebookError, assignments, parameters_cell, read
from peakons.presentation.files import write_text


def execute(source: Path, parameters: dict[str, object], executed: Path) -> None:
    """Papermill lets a misspelt parameter and an early exit pass; this does not."""
    notebook = read(source)
    declared = assignments(parameters_cell(notebook).source)
    if unknown := parameters.keys() - declared.keys():
        raise NotebookError(f"it declares no parameter {', '.join(sorted(unknown))}")
    short = "/tmp" if len(tempfile.gettempdirb()) > 60 and os.name == "posix" else None
    with tempfile.TemporaryDirectory(dir=short) as folder:
        try:
            result = papermill.execute_notebook(
                notebook,
                executed,
                parameters,
                progress_bar=False,
                request_save_on_cell_execute=False,
                start_timeout=300,
                kernel_manager_class=private_kernel(Path(folder)),
                shutdown_kernel="immediate",
            )
        except papermill.PapermillExecutionError as error:
            raise NotebookError(f"cell {error.exec_count}: {error.ename}: {error.evalue}") from None
    if any(cell.metadata.papermill.status != "completed" for cell in result.cells) or any(
        output.output_type == "error" for cell in result.cells for output in cell.get("outputs", [])
    ):
        raise NotebookError("it exited before its last cell was done")


def run(job: Notebook, expected: list[str]) -> None:
    """`expected` are the claims that it must record."""
    results, source, made_from = job.record.parents[1], Path(job.source), job.digest
    draft = results / "logs" / job.name
    failure_page, failure = (draft.with_suffix(suffix) for suffix in (".html", ".failed.json"))
    shutil.rmtree(draft, ignore_errors=True)
    drafts = {path: draft / path.relative_to(results) for path in map(Path, job.outputs)}
    drafts[job.record] = record = draft / "record.json"
    executed, page = (draft / "notebooks" / f"{job.name}.{kind}" for kind in ("ipynb", "html"))
    executed.parent.mkdir(parents=True)
    heading = re.search(r"^# # (.*)", source.read_text(encoding="utf-8"), re.MULTILINE)
    title = job.title or (heading[1] if heading else job.name)
    about = {"name": job.name, "title": title, "part": job.part, "digest": made_from}

    def unreached() -> list[str]:
        made = json.loads(record.read_text()) if record.exists() else {"claims": [], "notes": []}
        reached = {entry["id"] for entry in made["claims"] + made["notes"]}
        return [claim for claim in expected if claim not in reached]

    try:
        execute(source, job.parameters | {"folder": draft.as_posix()}, executed)
        publish(executed, page, title)
        if missing := unreached() + [str(path) for path in drafts if not drafts[path].exists()]:
            raise NotebookError(f"it did not produce {', '.join(missing)}")
        if found := slips(source, record):
            raise NotebookError("; ".join(found))
        saved = {path for kind in ("figures", "tables") for path in draft.glob(f"{kind}/*")}
        for path in sorted(saved.difference(drafts.values())):
            call = f'{path.parent.name}("{path.stem}")'
            raise NotebookError(f"add {call} to its notebook(…) in workflow/rules")
    except Exception as error:
        if executed.exists():
            publish(executed, failure_page, title)
        cause = {"source": source.name, "error": str(error), "claims": unreached() or expected}
        write_text(failure, json.dumps(about | cause | {"page": executed.exists()}))
        raise NotebookError(f"notebooks/{source.name} failed: {error}") from error
    outputs = [path.relative_to(results).as_posix() for path in drafts]
    write_text(record, json.dumps(about | {"outputs": outputs} | json.loads(record.read_text())))
    for path in sorted(drafts, key=job.record.__eq__):  # the record last: it vouches for the rest
        path.parent.mkdir(parents=True, exist_ok=True)
        os.replace(drafts[path], path)
    shutil.rmtree(draft)
    failure_page.unlink(missing_ok=True)
    failure.unlink(missing_ok=True)


def main(job_file: str) -> None:
    content = json.loads(Path(job_file).read_text())
    job = Notebook(**content["notebook"])
    # A job that outlived a killed Snakemake may still be writing the same draft.
    lock(Path(job_file).with_name(f"{job.name}.lock"), wait=True)
    try:
        run(job, content["expected"])
    except NotebookError as error:
        sys.exit(str(error))
    print(f"Ran {job.source} and wrote", *job.outputs, sep="\n  ")
