"""The report: its pages, article, claims.json and provenance.json, from the notebooks' records."""

import json
import platform
import re
from pathlib import Path

import yaml

from peakons.inputs.example import Example
from peakons.paths import TEMPLATES
from peakons.pipeline.digests import checksum, versions
from peakons.pipeline.passages import passages
from peakons.presentation import explorer
from peakons.presentation.files import write_json, write_text
from peakons.presentation.pages import PAGES, render
from peakons.report import article, graph, prose, verify
from peakons.report.errata import EXPLORATIONS, errata
from peakons.report.findings import Findings, findings
from peakons.report.nodes import nodes
from peakons.report.verify import Record


def presets(examples: dict[str, Record]) -> dict[str, str]:
    """The explorer's address for each of the config's examples."""
    links = {}
    for name, given in examples.items():
        example = Example(**given)
        assert not isinstance(example.delta, list)  # Example refuses one
        links[name] = explorer.link(*example.doubles(), example.delta, example.steps)
    return {name.replace("example", "Example "): link for name, link in links.items()}


def pages(found: Findings, provenance: Record, has_article_pdf: bool) -> dict[str, str]:
    """The text of each file, by its path under results/."""
    texts = passages()
    drawn = nodes(found)
    config = provenance["config"]
    our_ids = {claim["id"] for claim in found.our_theorems}
    values = vars(found) | {
        "items": _items(found.records),
        "slips": [claim for name, claim in found.claims.items() if name.startswith("erratum-")],
        "our_notebooks": [record for record in found.records if _makes_any(record, our_ids)],
        "nodes": drawn,
        "graph": graph.layout({node.id: node.rests_on for node in drawn}),
        "equations": yaml.safe_load((TEMPLATES / "site" / "equations.yaml").read_bytes()),
        "errata": errata(),
        "explorations": EXPLORATIONS,
        "passage": lambda name: prose.as_html(texts[f"{name}.md"]),
        "paragraphs": lambda name: prose.as_paragraphs(texts[f"{name}.md"]),
        "presets": presets(config["examples"]),
        "has_article_pdf": has_article_pdf,
        "provenance": provenance,
        "config": _as_yaml(config),
    }
    files = {page: render(page, **values) for page in PAGES if page != "index.html"}
    files["index.html"] = render("index.html", anchors=_anchors(files), **values)
    for name in ("statements.md", "errata.md"):
        files[name] = render(name, **values)
    # Kept out of the notebooks' pages, so that a new case does not run its neighbours again.
    order = json.dumps([[record["name"], record["title"]] for record in found.records])
    files["assets/order.js"] = f"showNeighbours({order});\n"
    return files


def _items(records: list[Record]) -> list[Record]:
    """Every figure, table and animation, with where it comes from."""
    return [
        item | {"notebook": record["name"], "part": record["part"], "kind": kind}
        for record in records
        for kind in ("figures", "tables", "animations")
        for item in record[kind]
    ]


def _makes_any(record: Record, claim_ids: set[str]) -> bool:
    return any(claim["id"] in claim_ids for claim in record["claims"])


def _as_yaml(config: Record) -> str:
    return yaml.safe_dump(config, allow_unicode=True, sort_keys=False, default_flow_style=None)


def _anchors(files: dict[str, str]) -> dict[str, str]:
    """The page that holds each anchor, to which a link to index.html#anchor is passed on."""
    return {
        anchor: page
        for page in sorted(files.keys() - {"explore.html"})
        for anchor in re.findall(r'<\w[^<>]* id="([^"]+)"', files[page])
    }


def _checksums(records: list[Record], results: Path) -> dict[str, str]:
    outputs = [name for record in records for name in record["outputs"]]
    shown = [name for name in outputs if not name.startswith(("captions/", "records/"))]
    return {name: checksum(results / name) for name in sorted([*shown, "claims.json"])}


def _displayed_equations(record: Record, results: Path) -> list[str]:
    page = results / "notebooks" / f"{record['name']}.html"
    return re.findall(r'id="equation-(\d+)"', page.read_text(encoding="utf-8"))


def main(job_file: str) -> None:
    job = json.loads(Path(job_file).read_text())
    results = Path(job["records"][0]).parents[1]
    records = verify.read_records(job["records"])
    claims = verify.claims(records, job["expected"])
    notes = verify.entries(records, "notes")
    write_json(results / "claims.json", {"claims": claims, "notes": notes})

    provenance = {
        "commit": job["commit"],
        "digest": job["digest"],
        "platform": platform.platform(),
        "versions": versions(),
        "config": job["config"],
        "sha256": _checksums(records, results),
    }
    write_json(results / "provenance.json", provenance)

    for record in records:
        record["displays"] = _displayed_equations(record, results)
    found = findings(records, claims, results)
    for name, text in pages(found, provenance, job["has_article_pdf"]).items():
        write_text(results / name, text)
    write_text(results / "article.tex", article.source(found))
    print(f"Wrote {results / 'index.html'} with {len(claims)} claims.")
