"""The report's parts that need no browser."""

import json
import re
from html import unescape
from itertools import combinations

import yaml
from conftest import ROOT

from peakons.paths import TEMPLATES
from peakons.presentation.pages import PAGES
from peakons.report import assets, graph, site, verify


def test_every_equation_is_checked_or_a_definition(built):
    claims = list(built.claims().values())
    equations = yaml.safe_load((TEMPLATES / "site" / "equations.yaml").read_bytes())
    assert [equation["number"] for equation in equations] == list(range(1, 39))
    checked = {number for claim in claims for number in claim["equations"]}
    assert checked | {e["number"] for e in equations if e.get("definition")} == set(range(1, 39))


def test_the_errata_and_the_ledger_name_only_claims_that_exist(built):
    claims = built.claims()
    errata = yaml.safe_load((TEMPLATES / "site" / "errata.yaml").read_text(encoding="utf-8"))
    named = {name for e in errata for name in e.get("claims", []) + e.get("see", [])}
    assert named | {name for claim in claims.values() for name in claim["rests_on"]} <= set(claims)
    assert {name for name in claims if name.startswith("erratum-")} <= named


def test_a_warning_and_a_failed_proof_are_shown_as_such(built):
    records = verify.read_records(sorted(built.results.glob("records/*.json")))
    records = [record | {"displays": []} for record in records]
    claims, provenance = (
        built.claims(),
        json.loads((built.results / "provenance.json").read_bytes()),
    )
    before = site.pages(records, list(claims.values()), provenance)
    case = next(record for record in records if record["part"] == "cases")
    case["notes"] = [{"id": "w", "title": "Look", "status": "warning", "reason": "<b>cut off"}]
    claims["theorem-4.4"] |= {"verdict": "fails", "proof": None}
    after = site.pages(records, list(claims.values()), provenance)

    assert "&lt;b&gt;cut off" in after["cases.html"] and "verdict warning" in after["index.html"]
    assert all("This build failed" in after[page] for page in PAGES)
    was, now = (int(re.search(r"We prove \D*(\d+)", f["index.html"])[1]) for f in (before, after))
    assert now == was - 1


def test_statements_lie_apart_and_below_what_they_rest_on():
    rests_on = {"a": [], "b": ["a"], "c": ["a"], "d": ["a", "b", "c", "e"], "e": [], "f": []}
    centres, edges = (graph.layout(rests_on)[part] for part in ("centres", "edges"))
    assert set(map("".join, edges)) == {
        "ab",
        "ac",
        "bd",
        "cd",
        "ed",
    }  # not ad, which ab and bd imply
    assert all(centres[a][1] < centres[b][1] for b in rests_on for a in rests_on[b])
    for (x0, y0), (x1, y1) in combinations(centres.values(), 2):
        assert abs(x0 - x1) > graph.WIDTH or abs(y0 - y1) > graph.HEIGHT


def test_mathjax_comes_with_its_licence(tmp_path):
    assets.write(tmp_path)
    licence = (tmp_path / "mathjax-LICENSE.txt").read_text(encoding="utf-8")
    assert "Apache License" in licence and "END OF TERMS AND CONDITIONS" in licence


def words(path):
    return " ".join(path.read_text(encoding="utf-8").split())


def test_the_readme_and_the_pages_count_as_the_ledger_does(built):
    numbered = [c for name, c in built.claims().items() if name.startswith(verify.NUMBERED)]
    hold = sum(c["verdict"] == "holds" for c in numbered)
    false = " and ".join(c["title"] for c in numbered if c["verdict"] == "holds-with-correction")
    both, alone = (
        sum(c["proof"] == kind for c in numbered) for kind in ("words and SymPy", "words")
    )
    # Each phrase must be there, and say the same wherever it stands.
    phrases = {
        r"(\d+) numbered statements": len(numbered),
        r"(\d+) hold as printed": hold,
        r"((?:[PLT]\w+ \d\.\d(?: and)? )+)(?:are|is) false as printed and true": false,
        r"We prove (?:all )?(\d+)": both + alone,
        r"(\d+) in words with identities checked by SymPy": both,
    } | ({r"(\d+) in words alone": alone} if alone else {})
    for path in (ROOT / "README.md", built.results / "index.html", built.results / "statements.md"):
        for phrase, value in phrases.items():
            found = {match.strip() for match in re.findall(phrase, words(path))}
            assert str(value) in found and (value is false or len(found) == 1), (path.name, phrase)


def test_the_readme_counts_the_printed_numbers_as_their_table_does(built):
    rows = (built.results / "tables/printed_values.csv").read_text().splitlines()[1:]
    agree = sum(row.endswith(",holds") for row in rows)
    assert f"Of the {len(rows)} printed numbers, {agree} agree" in words(ROOT / "README.md")


def test_the_condition_of_theorem_5_4_keeps_its_sense_and_its_hypotheses(built):
    for path in (ROOT / "README.md", built.results / "index.html"):
        sentences = [s for s in words(path).split(". ") if "exactly when Σ|δ⁽ⁿ⁾|" in s]
        assert sentences, path.name
        for sentence in sentences:
            assert "Σ|δ⁽ⁿ⁾| diverges" in sentence and "its other hypotheses" in sentence, sentence


def test_each_row_and_erratum_gives_the_verdict_the_proof_and_the_weakest_check(built):
    page, errata = (words(built.results / name) for name in ("statements.html", "errata.md"))
    proofs = {"words and SymPy": "Proved in words and SymPy", "words": "Proved in words"}
    for name, claim in built.claims().items():
        verdict = claim["verdict"].replace("holds-with-", "holds with ")
        proof = proofs.get(claim["proof"], "Checked on instances only")
        if claim["part"] == "paper" and claim["verdict"] != "holds":
            assert re.search(rf"\[{re.escape(claim['title'])}]\S+ {verdict}\. {proof}\.", errata), (
                name
            )
        if claim["part"] == "paper" and not name.startswith("erratum-"):
            row = page.split(f'<tr id="{name}">')[1].split("</tr>")[0]
            assert f">{verdict}<" in row and f">{proof}.<" in row, name
            rounded = {check["method"] for check in claim["checks"]} & {"double", "high precision"}
            assert ("floating point, " in row) == bool(rounded), name
            assert rounded or claim["tolerance"] or ", exact." in row, name


def test_the_front_page_shows_the_equations_as_the_notebooks_do(built):
    def shown(page, number):
        formulas = unescape(words(built.results / page)).split("$$")[1::2]
        return next(f for f in formulas if rf"\tag{{{number}}}" in f)

    for page, number in [("lax_pair", 1), ("lax_pair", 2), ("lr_transformations", 24)]:
        assert shown("index.html", number) == shown(f"notebooks/{page}.html", number)


def test_a_numbered_statement_is_linked_where_it_is_stated(built):
    for name, claim in built.claims().items():
        if name.startswith(verify.NUMBERED):
            page = words(built.results / claim["link"].split("#")[0])
            paragraph = page.split(f'id="{name}"')[1].split("</p>")[0]
            assert f"<strong>{claim['title']}" in paragraph, name
    links = re.findall(r'#equation-(\d+)">\(', words(built.results / "statements.html"))
    assert links == [str(number) for number in range(1, 39)]
