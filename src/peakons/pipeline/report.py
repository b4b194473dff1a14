"""results/index.html, claims.json and provenance.json."""

import json
import platform
import sys
from pathlib import Path

import yaml

from peakons.pipeline import verify
from peakons.pipeline.jobs import LOGS, RESULTS, Notebook, checksum, versions
from peakons.presentation.files import write_text
from peakons.presentation.pages import TEMPLATES, render

NUMBERED = ("proposition-", "lemma-", "theorem-")


def _write_json(name: str, content: object) -> None:
    write_text(RESULTS / name, json.dumps(content, indent=1, ensure_ascii=False) + "\n")


def main(job_file: str) -> None:
    job = json.loads(Path(job_file).read_text())
    records = verify.read_records(job["notebooks"])
    claims, notes = verify.claims(records, job["expected"]), verify.entries(records, "notes")
    _write_json("claims.json", {"claims": claims, "notes": notes})

    outputs = [Path(path) for details in job["notebooks"] for path in Notebook(**details).outputs]
    provenance = {
        "commit": job["commit"],
        "platform": platform.platform(),
        "versions": versions(),
        "config": job["config"],
        "sha256": {
            path.relative_to(RESULTS).as_posix(): checksum(path)
            for path in sorted([*outputs, RESULTS / "claims.json"])
            if path.parent.name not in ("captions", "records")
        },
    }
    _write_json("provenance.json", provenance)

    items = [
        item | {"notebook": record["name"], "part": record["part"], "kind": kind}
        for record in records
        for kind in ("figures", "tables", "animations")
        for item in record[kind]
    ]
    page = render(
        "index.html",
        records=records,
        items=items,
        claims=claims,
        slips=[claim["id"] for claim in claims if claim["id"].startswith("erratum-")],
        numbered=[claim for claim in claims if claim["id"].startswith(NUMBERED)],
        surprises=verify.surprises(claims),
        errata=yaml.safe_load((TEMPLATES / "errata.yaml").read_text(encoding="utf-8")),
        provenance=provenance,
        config=yaml.safe_dump(
            job["config"], allow_unicode=True, sort_keys=False, default_flow_style=None
        ),
    )
    write_text(RESULTS / "index.html", page)
    print(f"Wrote {RESULTS / 'index.html'} with {len(claims)} claims.")


def forget_failures() -> None:
    for path in LOGS.glob("*.failed.json"):
        path.unlink()


def explain_failures(job: verify.Record, began: float) -> str:
    """After notebooks broke off: replace the report, which would mislead, and say what broke."""
    failures = [json.loads(path.read_text()) for path in sorted(LOGS.glob("*.failed.json"))]
    if not failures:
        return ""

    def ran_in_this_build(details: verify.Record) -> bool:
        record = Path(Notebook(**details).record)
        return record.exists() and record.stat().st_mtime > began

    finished = verify.read_records(list(filter(ran_in_this_build, job["notebooks"])))
    claims = verify.claims(finished, job["expected"])
    surprises = verify.surprises(claims)
    unreached = [
        {"id": name, "verdict": "fails", "error": f["error"], "link": f"logs/{f['name']}.html"}
        for f in failures
        for name in f["claims"]
    ]
    _write_json("claims.json", {"claims": unreached + claims, "notes": []})
    page = render("failure.html", failures=failures, surprises=surprises)
    write_text(RESULTS / "index.html", page)
    # Without it the next build makes the report again, even if nothing else is due.
    (RESULTS / "provenance.json").unlink(missing_ok=True)
    broken = [
        f"notebooks/{f['source']} failed ({f['error']}). Claims not shown to hold: "
        f"{', '.join(f['claims']) or 'none'}. See results/index.html"
        for f in failures
    ]
    return "\n".join([*map(verify.describe, surprises), *broken])


if __name__ == "__main__":
    main(*sys.argv[1:])
