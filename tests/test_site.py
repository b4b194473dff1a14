"""The report's parts that need no browser."""

import json
import re
from itertools import combinations

import nbformat
import yaml
from nbformat.v4 import new_code_cell, new_notebook

from peakons.pipeline import assets, site, verify
from peakons.pipeline.notebook_page import notebook_page
from peakons.presentation import graph
from peakons.presentation.pages import PAGES, TEMPLATES


def test_every_equation_is_checked_or_a_definition(built):
    claims = list(built.claims().values())
    equations = site.equations(claims)
    assert [equation["number"] for equation in equations] == list(range(1, 39))
    assert not [e["number"] for e in equations if not e["claims"] and not e.get("definition")]
    assert {number for claim in claims for number in claim["equations"]} <= set(range(1, 39))


def test_the_errata_and_the_ledger_name_only_claims_that_exist(built):
    claims = built.claims()
    errata = yaml.safe_load((TEMPLATES / "errata.yaml").read_text(encoding="utf-8"))
    named = {name for e in errata for name in e.get("claims", []) + e.get("see", [])}
    assert named | {name for claim in claims.values() for name in claim["rests_on"]} <= set(claims)
    assert {name for name in claims if name.startswith("erratum-")} <= named


def test_a_warning_and_a_failed_proof_are_shown_as_such(built):
    records = verify.read_records(sorted(built.results.glob("records/*.json")))
    claims, provenance = (
        built.claims(),
        json.loads((built.results / "provenance.json").read_bytes()),
    )
    before = site.pages(records, list(claims.values()), provenance)
    case = next(record for record in records if record["part"] == "cases")
    case["notes"] = [{"id": "w", "title": "Look", "status": "warning", "reason": "<b>cut off"}]
    claims["theorem-4.4"]["verdict"] = "fails"
    after = site.pages(records, list(claims.values()), provenance)

    assert "&lt;b&gt;cut off" in after["cases.html"] and "verdict warning" in after["index.html"]
    assert all("This build failed" in after[page] for page in PAGES)
    was, now = (int(re.search(r'#map">(\d+) of', f["index.html"])[1]) for f in (before, after))
    assert now == was - 1


def test_statements_lie_apart_and_below_what_they_rest_on():
    rests_on = {"a": [], "b": ["a"], "c": ["a"], "d": ["a", "b", "c", "e"], "e": [], "f": []}
    centres = graph.layout(rests_on).centres
    assert all(centres[a][1] < centres[b][1] for b in rests_on for a in rests_on[b])
    for (x0, y0), (x1, y1) in combinations(centres.values(), 2):
        assert abs(x0 - x1) > graph.WIDTH or abs(y0 - y1) > graph.HEIGHT


def test_a_page_shows_each_parameter_once_as_used():
    cells = {
        "parameters": "folder = None\nseed = 111  # kept\nsizes = [\n    222,\n]",
        "injected-parameters": '# Parameters\nsizes = [333]\nfolder = "scratch"',
    }
    notebook = new_notebook(
        cells=[new_code_cell(source, metadata={"tags": [tag]}) for tag, source in cells.items()]
    )
    before = nbformat.writes(notebook)
    page = notebook_page(notebook, "A title", "it.ipynb")
    counts = [page.count(word) for word in ("111", "# kept", "222", "333", "sizes", "scratch")]
    assert counts == [1, 1, 0, 1, 1, 0] and nbformat.writes(notebook) == before


def test_mathjax_comes_with_its_licence(tmp_path):
    assets.write(tmp_path)
    licence = (tmp_path / "mathjax-LICENSE.txt").read_text(encoding="utf-8")
    assert "Apache License" in licence and "END OF TERMS AND CONDITIONS" in licence
