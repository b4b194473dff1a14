"""The report: its pages, claims.json and provenance.json, from what the notebooks recorded."""

import json
import platform
import re
from pathlib import Path

import yaml

from peakons.inputs.example import Example
from peakons.paths import TEMPLATES
from peakons.pipeline.digests import checksum, versions
from peakons.presentation import explorer
from peakons.presentation.files import write_json, write_text
from peakons.presentation.pages import PAGES, render
from peakons.report import graph, verify
from peakons.report.verify import NUMBERED, Record


def presets(examples: dict[str, Record]) -> dict[str, str]:
    """The explorer's address for each of the config's examples."""
    links = {}
    for name, given in examples.items():
        example = Example(**given)
        assert not isinstance(example.delta, list)  # Example refuses one
        links[name] = explorer.link(*example.doubles(), example.delta, example.steps)
    return {name.replace("example", "Example "): link for name, link in links.items()}


def pages(records: list[Record], claims: list[Record], provenance: Record) -> dict[str, str]:
    """The text of each file, by its path under results/. `records` are in reading order."""
    by_id = {claim["id"]: claim for claim in claims}
    drawn = [name for name in by_id if name.startswith((*NUMBERED, "ragnisco"))]
    for name in drawn:
        drawn += [earlier for earlier in by_id[name]["rests_on"] if earlier not in drawn]
    config = provenance["config"]
    settings = yaml.safe_dump(config, allow_unicode=True, sort_keys=False, default_flow_style=None)
    values = {
        "records": records,
        "items": [
            item | {"notebook": record["name"], "part": record["part"], "kind": kind}
            for record in records
            for kind in ("figures", "tables", "animations")
            for item in record[kind]
        ],
        "claims": by_id,
        "numbered": [claim for name, claim in by_id.items() if name.startswith(NUMBERED)],
        "slips": [claim for name, claim in by_id.items() if name.startswith("erratum-")],
        "finding": verify.finding(claims),
        "surprises": verify.surprises(claims),
        "graph": graph.layout({name: by_id[name]["rests_on"] for name in by_id if name in drawn}),
        "equations": yaml.safe_load((TEMPLATES / "site" / "equations.yaml").read_bytes()),
        "errata": yaml.safe_load((TEMPLATES / "site" / "errata.yaml").read_bytes()),
        "presets": presets(config["examples"]),
        "provenance": provenance,
        "config": settings,
    }
    files = {page: render(page, **values) for page in PAGES if page != "index.html"}
    # Links to index.html#anchor are passed on to the page that holds the anchor.
    anchors = {
        anchor: page
        for page in sorted(files.keys() - {"explore.html"})
        for anchor in re.findall(r'<\w[^<>]* id="([^"]+)"', files[page])
    }
    for name in ("index.html", "statements.md", "errata.md"):
        files[name] = render(name, anchors=anchors, **values)
    # Kept out of the notebooks' pages, so that a new case does not run its neighbours again.
    order = json.dumps([[record["name"], record["title"]] for record in records])
    return files | {"assets/order.js": f"showNeighbours({order});\n"}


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
    for name, text in pages(records, claims, provenance).items():
        write_text(results / name, text)
    print(f"Wrote {results / 'index.html'} with {len(claims)} claims.")
