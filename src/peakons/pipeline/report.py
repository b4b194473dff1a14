"""The report: its pages, claims.json and provenance.json."""

import json
import platform
from pathlib import Path

from peakons.pipeline import site, verify
from peakons.pipeline.jobs import RESULTS, Notebook, carries, checksum, versions
from peakons.presentation.files import write_text
from peakons.presentation.pages import PAGES, render


def _write_json(path: Path, content: object) -> None:
    write_text(path, json.dumps(content, indent=1, ensure_ascii=False) + "\n")


def main(job_file: str) -> None:
    job = json.loads(Path(job_file).read_text())
    records, results = verify.read_records(job["records"]), Path(job["records"][0]).parents[1]
    claims, notes = verify.claims(records, job["expected"]), verify.entries(records, "notes")
    _write_json(results / "claims.json", {"claims": claims, "notes": notes})

    outputs = [name for record in records for name in record["outputs"]]
    provenance = {
        "commit": job["commit"],
        "digest": job["digest"],
        "platform": platform.platform(),
        "versions": versions(),
        "config": job["config"],
        "sha256": {
            name: checksum(results / name)
            for name in sorted([*outputs, "claims.json"])
            if not name.startswith(("captions/", "records/"))
        },
    }
    _write_json(results / "provenance.json", provenance)

    for name, text in site.pages(records, claims, provenance).items():
        write_text(results / name, text)
    print(f"Wrote {results / 'index.html'} with {len(claims)} claims.")


def explain_failures(notebooks: list[Notebook], expected: dict[str, str], began: float) -> str:
    """What went wrong in a failed build. If notebooks broke off, the old report is replaced."""
    current = verify.read_records(n.record for n in notebooks if carries(n.record, n.digest()))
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
    _write_json(RESULTS / "claims.json", {"claims": unreached + claims, "notes": []})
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
