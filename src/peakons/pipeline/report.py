"""The report: its pages, claims.json and provenance.json."""

import json
import platform
import re
from pathlib import Path

from peakons.pipeline import site, verify
from peakons.pipeline.jobs import checksum, versions
from peakons.presentation.files import write_json, write_text


def main(job_file: str) -> None:
    job = json.loads(Path(job_file).read_text())
    records, results = verify.read_records(job["records"]), Path(job["records"][0]).parents[1]
    claims, notes = verify.claims(records, job["expected"]), verify.entries(records, "notes")
    write_json(results / "claims.json", {"claims": claims, "notes": notes})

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
    write_json(results / "provenance.json", provenance)

    for record in records:
        page = (results / "notebooks" / f"{record['name']}.html").read_text(encoding="utf-8")
        record["displays"] = re.findall(r'id="equation-(\d+)"', page)
    for name, text in site.pages(records, claims, provenance).items():
        write_text(results / name, text)
    print(f"Wrote {results / 'index.html'} with {len(claims)} claims.")
