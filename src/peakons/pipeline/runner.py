"""Run one notebook job: jupytext source to executed notebook, page, figures and record."""

import json
import re
import sys
from pathlib import Path

import papermill
from nbformat import NotebookNode

from peakons.pipeline.draft import Draft
from peakons.pipeline.jobs import Notebook
from peakons.pipeline.jupyter import private_kernel
from peakons.pipeline.locks import lock
from peakons.pipeline.notebook_page import publish
from peakons.pipeline.slips import slips
from peakons.pipeline.source import NotebookError, assignments, parameters_cell, read
from peakons.presentation.files import write_text

FIRST_HEADING = re.compile(r"^# # (?P<title>.*)", re.MULTILINE)  # in a jupytext file

# Papermill wants the name of a kernel, although every notebook runs on ours.
PYTHON_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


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


def run(job: Notebook, expected: list[str]) -> None:
    """Run the notebook into a draft, check the draft, and only then move it into place.

    `expected` are the claims that it must record.
    """
    source = Path(job.source)
    title = _title(job)
    # The digest is taken before the run, so that an edit made during it is not taken as done.
    about = {"name": job.name, "title": title, "part": job.part, "digest": job.digest}
    draft = Draft(job)
    draft.begin()
    try:
        execute(source, job.parameters | {"folder": draft.folder.as_posix()}, draft.executed)
        publish(draft.executed, draft.page, title)
        _check(draft, expected)
    except Exception as error:
        _keep_the_evidence(draft, about, error, expected)
        raise NotebookError(f"notebooks/{source.name} failed: {error}") from error

    outputs = [Path(name).relative_to(draft.results).as_posix() for name in job.outputs]
    recorded = json.loads(draft.record.read_text())
    write_text(draft.record, json.dumps(about | {"outputs": outputs} | recorded))
    draft.promote()


def execute(source: Path, parameters: dict[str, object], executed: Path) -> None:
    """Papermill lets a misspelt parameter and an early exit pass; this does not."""
    notebook = read(source)
    declared = assignments(parameters_cell(notebook).source)
    if unknown := parameters.keys() - declared.keys():
        raise NotebookError(f"it declares no parameter {', '.join(sorted(unknown))}")
    notebook.metadata.setdefault("kernelspec", PYTHON_KERNEL)
    with private_kernel() as kernel:
        try:
            result = papermill.execute_notebook(
                notebook,
                executed,
                parameters,
                progress_bar=False,
                request_save_on_cell_execute=False,
                start_timeout=300,
                kernel_manager_class=kernel,
                shutdown_kernel="immediate",
            )
        except papermill.PapermillExecutionError as error:
            raise NotebookError(f"cell {error.exec_count}: {error.ename}: {error.evalue}") from None
    if not all(map(_ran_to_its_end, result.cells)):
        raise NotebookError("it exited before its last cell was done")


def _ran_to_its_end(cell: NotebookNode) -> bool:
    raised = any(output.output_type == "error" for output in cell.get("outputs", []))
    return cell.metadata.papermill.status == "completed" and not raised


def _title(job: Notebook) -> str:
    """The title that its rule gives, or else its first heading, or else its name."""
    if job.title:
        return job.title
    heading = FIRST_HEADING.search(Path(job.source).read_text(encoding="utf-8"))
    return heading["title"] if heading else job.name


def _check(draft: Draft, expected: list[str]) -> None:
    """Refuse a draft that holds less or more than its rule says, or whose prose has a slip."""
    outputs = [Path(name) for name in draft.job.outputs]
    unwritten = [path for path in outputs if not draft.of(path).exists()]
    missing = _unreached(draft, expected)
    missing += [str(path) for path in unwritten if path != draft.job.record]
    if missing:
        raise NotebookError(f"it did not produce {', '.join(missing)}")
    if draft.job.record in unwritten:
        raise NotebookError(
            "it recorded nothing. Make `evidence = Evidence(folder)`, and give each result to "
            "evidence.claim, evidence.figure or evidence.table"
        )

    if found := slips(Path(draft.job.source), draft.record):
        raise NotebookError("; ".join(found))

    saved = {*draft.folder.glob("figures/*"), *draft.folder.glob("tables/*")}
    if undeclared := saved - set(map(draft.of, outputs)):
        first = min(undeclared)
        call = f'{first.parent.name}("{first.stem}")'
        raise NotebookError(f"add {call} to its notebook(…) in workflow/rules")


def _unreached(draft: Draft, expected: list[str]) -> list[str]:
    """Those of the `expected` claims that the notebook has not recorded, even as a note."""
    if not draft.record.exists():
        return list(expected)
    record = json.loads(draft.record.read_text())
    reached = {entry["id"] for entry in record["claims"] + record["notes"]}
    return [claim for claim in expected if claim not in reached]


def _keep_the_evidence(
    draft: Draft, about: dict[str, str], error: Exception, expected: list[str]
) -> None:
    """Leave a note for report/failures.py, and a page of the notebook as far as it ran."""
    cause = {
        "source": Path(draft.job.source).name,
        "error": str(error),
        "claims": _unreached(draft, expected) or expected,
        "page": draft.executed.exists(),
    }
    write_text(draft.failure_note, json.dumps(about | cause))
    if draft.executed.exists():
        publish(draft.executed, draft.failure_page, about["title"])
