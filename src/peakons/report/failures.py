"""What a failed build says, on the console and in place of the report."""

from peakons.pipeline.draft import Draft
from peakons.pipeline.jobs import RESULTS, Notebook, carries
from peakons.presentation.files import write_json, write_text
from peakons.presentation.pages import PAGES, render
from peakons.report import verify
from peakons.report.verify import Record

# These would still vouch for the earlier build. With them gone, the next build makes the report.
WITHDRAWN = ("provenance.json", "statements.md", "errata.md", "article.tex", "article.pdf")


def explain_failures(notebooks: list[Notebook], expected: dict[str, str], began: float) -> str:
    """What went wrong in a failed build. If notebooks broke off, the old report is replaced."""
    current = [each.record for each in notebooks if carries(each.record, each.digest)]
    claims = verify.claims(verify.read_records(current), expected)
    notes = [Draft(each).failure_note for each in notebooks]
    new_notes = [note for note in notes if note.exists() and note.stat().st_mtime >= began]
    failures = verify.read_records(new_notes)
    if failures:
        _replace_the_report(failures, claims)
    lines = [verify.describe(claim) for claim in verify.surprises(claims)]
    lines += [_describe(failure) for failure in failures]
    return "\n".join(lines)


def _replace_the_report(failures: list[Record], claims: list[Record]) -> None:
    unreached = [
        {
            "id": name,
            "verdict": "fails",
            "error": failure["error"],
            "link": f"logs/{failure['name']}.html",
        }
        for failure in failures
        for name in failure["claims"]
    ]
    write_json(RESULTS / "claims.json", {"claims": unreached + claims, "notes": []})
    page = render("failure.html", failures=failures, surprises=verify.surprises(claims))
    for name in PAGES:
        write_text(RESULTS / name, page)
    for name in WITHDRAWN:
        (RESULTS / name).unlink(missing_ok=True)


def _describe(failure: Record) -> str:
    claims = ", ".join(failure["claims"]) or "none"
    suffix = "html" if failure["page"] else "log"
    return (
        f"notebooks/{failure['source']} failed ({failure['error']}). "
        f"Claims not shown to hold: {claims}. See results/logs/{failure['name']}.{suffix}"
    )
