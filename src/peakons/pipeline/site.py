"""The report's pages, made from what the notebooks recorded."""

import json
import re
from typing import Any

import yaml

from peakons.inputs.example import Example
from peakons.pipeline import verify
from peakons.pipeline.verify import NUMBERED, Record
from peakons.presentation import explorer, graph
from peakons.presentation.pages import PAGES, TEMPLATES, render


def _listed(name: str) -> Any:
    return yaml.safe_load((TEMPLATES / name).read_text(encoding="utf-8"))


def equations(claims: list[Record]) -> list[Record]:
    """The paper's numbered equations, each with the claims that check it."""
    return [
        equation | {"claims": [c for c in claims if equation["number"] in c["equations"]]}
        for equation in _listed("equations.yaml")
    ]


def _graph(by_id: dict[str, Record]) -> graph.Layout:
    """The numbered statements, the Ragnisco limit, and all that they rest on."""
    names = [name for name in by_id if name.startswith((*NUMBERED, "ragnisco"))]
    for name in names:
        names += [earlier for earlier in by_id[name]["rests_on"] if earlier not in names]
    return graph.layout({name: by_id[name]["rests_on"] for name in names})


def presets(examples: dict[str, Record]) -> dict[str, str]:
    """The explorer's address for each of the config's examples."""
    links = {}
    for name, given in examples.items():
        example = Example(**given)
        assert not isinstance(example.delta, list)  # Example refuses one
        title = name.replace("example", "Example ")
        links[title] = explorer.link(*example.doubles(), example.delta, example.steps)
    return links


def pages(records: list[Record], claims: list[Record], provenance: Record) -> dict[str, str]:
    """The text of each file, by its path under results/. `records` are in reading order."""
    by_id = {claim["id"]: claim for claim in claims}
    config = provenance["config"]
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
        "graph": _graph(by_id),
        "equations": equations(claims),
        "errata": _listed("errata.yaml"),
        "presets": presets(config["examples"]),
        "provenance": provenance,
        "config": yaml.safe_dump(
            config, allow_unicode=True, sort_keys=False, default_flow_style=None
        ),
    }
    files = {page: render(page, **values) for page in PAGES if page != "index.html"}
    # Links to index.html#anchor are passed on to the page that holds the anchor.
    anchors = {
        anchor: page
        for page in files.keys() - {"explore.html"}
        for anchor in re.findall(r'<\w[^<>]* id="([^"]+)"', files[page])
    }
    files["index.html"] = render("index.html", anchors=dict(sorted(anchors.items())), **values)
    files |= {name: render(name, **values) for name in ("statements.md", "errata.md")}
    # Kept out of the notebooks' pages, so that a new case does not run its neighbours again.
    order = json.dumps([[record["name"], record["title"]] for record in records])
    return files | {"assets/order.js": f"showNeighbours({order});\n"}
