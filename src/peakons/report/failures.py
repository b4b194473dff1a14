"""What a failed build says, on the console and in place of the report."""

from peakons.pipeline.jobs import RESULTS, Notebook, carries
from peakons.presentation.files import write_json, write_text
from peakons.presentation.pages import PAGES, render
from peakons.report import verify


def explain_failures(notebooks: list[Notebook], expected: dict[str, str], began: float) -> str:
    """What went wrong in a failed build. If notebooks broke off, the old report is replaced."""
    current = verify.read_records(n.record for n in notebooks if carries(n.record, n.digest))
    claims = verify.claims(current, expected)
    surprises = verify.surprises(claims)
    notes = sorted(RESULTS.glob("logs/*.failed.json"))
    if not (failures := verify.read_records(p for p in notes if p.stat().st_mtime > began)):
        return "\n".join(map(verify.describe, surprises))
    unreached = [
        {"id": name, "verdict": "fails", "error": f["error"], "link": f"logs/{f['name']}.html"}
        for f in failures
        for name in f["claims"]
    ]
    write_json(RESULTS / "claims.json", {"claims": unreached + claims, "notes": []})
    page = render("failure.html", failures=failures, surprises=surprises)
    for name in PAGES:
        write_text(RESULTS / name, page)
    # Without it the next build makes the report again, even if nothing else is due.
    (RESULTS / "provenance.json").unlink(missing_ok=True)
    broken = [
        f"notebooks/{f['source']} failed ({f['error']}). Claims not shown to hold: "
        f"{', '.join(f['claims']) or 'none'}. "
        f"See results/logs/{f['name']}.{'html' if f['page'] else 'log'}"
        for f in failures
    ]
    return "\n".join([*map(verify.describe, surprises), *broken])
