"""The report's parts that need no browser."""

import csv
import json
import re
from html import unescape
from itertools import combinations
from urllib.parse import parse_qs

import yaml
from conftest import ROOT

from peakons.paths import TEMPLATES
from peakons.pipeline.passages import passages
from peakons.presentation.pages import PAGES
from peakons.report import article, assets, graph, site, verify
from peakons.report.errata import EXPLORATIONS, errata
from peakons.report.findings import findings
from peakons.report.references import references


def test_every_equation_is_checked_or_a_definition(built):
    claims = list(built.claims().values())
    equations = yaml.safe_load((TEMPLATES / "site" / "equations.yaml").read_bytes())
    assert [equation["number"] for equation in equations] == list(range(1, 39))
    checked = {number for claim in claims for number in claim["equations"]}
    assert checked | {e["number"] for e in equations if e.get("definition")} == set(range(1, 39))


def test_the_errata_and_the_ledger_name_only_claims_that_exist(built):
    claims = built.claims()
    named = {name for erratum in errata() for name in erratum.claims + erratum.see}
    assert named | {name for claim in claims.values() for name in claim["rests_on"]} <= set(claims)
    assert {name for name in claims if name.startswith("erratum-")} <= named


def ledger(built):
    """The records and the claims of the build, to be spoilt."""
    records = verify.read_records(sorted(built.results.glob("records/*.json")))
    return [record | {"displays": []} for record in records], built.claims()


def rendered(built, records, claims, has_article_pdf=False):
    provenance = json.loads((built.results / "provenance.json").read_bytes())
    found = findings(records, list(claims.values()), built.results)
    return site.pages(found, provenance, has_article_pdf) | {"article.tex": article.source(found)}


def test_a_warning_and_a_failed_proof_are_shown_as_such(built):
    records, claims = ledger(built)
    before = rendered(built, records, claims)
    case = next(record for record in records if record["part"] == "cases")
    case["notes"] = [{"id": "w", "title": "Look", "status": "warning", "reason": "<b>cut off"}]
    claims["theorem-4.4"] |= {"verdict": "fails", "proof": None}
    after = rendered(built, records, claims)

    assert "&lt;b&gt;cut off" in after["cases.html"] and "verdict warning" in after["index.html"]
    assert all("This build failed" in after[page] for page in [*PAGES, "article.tex"])
    for page in ("index.html", "article.tex"):
        was, now = (int(re.search(r"We prove (?:all )?(\d+)", f[page])[1]) for f in (before, after))
        assert now == was - 1


def test_the_front_page_links_the_committed_article_only_where_it_is(built):
    for is_there in (True, False):
        page = rendered(built, *ledger(built), has_article_pdf=is_there)["index.html"]
        assert ('href="reference/article.pdf"' in page) == is_there
        assert 'href="article.tex"' in page
    linked = "reference/article.pdf" in words(built.results / "index.html")
    assert linked == (built.results / "reference/article.pdf").exists()


def test_statements_lie_apart_and_below_what_they_rest_on():
    rests_on = {"a": [], "b": ["a"], "c": ["a"], "d": ["a", "b", "c", "e"]}
    rests_on |= {"e": [], "f": [], "g": []}
    drawn = graph.layout(rests_on)
    boxes = drawn.boxes
    assert set(map("".join, drawn.edges)) == {"ab", "ac", "bd", "cd", "ed"}  # ab and bd imply ad
    assert all(boxes[a].top < boxes[b].top for b in rests_on for a in rests_on[b])
    for a, b in combinations(boxes.values(), 2):
        assert abs(a.left - b.left) > graph.WIDTH or abs(a.top - b.top) > graph.HEIGHT
    for box in boxes.values():
        assert 0 <= box.left <= drawn.width - box.width and box.top + box.height <= drawn.height


def test_mathjax_comes_with_its_licence(tmp_path):
    assets.write(tmp_path)
    licence = (tmp_path / "mathjax-LICENSE.txt").read_text(encoding="utf-8")
    assert "Apache License" in licence and "END OF TERMS AND CONDITIONS" in licence


def words(path):
    return " ".join(path.read_text(encoding="utf-8").split())


def counts(built):
    """Phrases, and what each must say, counted here without the site's code."""
    numbered = [c for name, c in built.claims().items() if name.startswith(verify.NUMBERED)]
    hold = sum(c["verdict"] == "holds" for c in numbered)
    false = " and ".join(c["title"] for c in numbered if c["verdict"] == "holds-with-correction")
    with (built.results / "tables/printed_values.csv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    errors = [float(row["rel_error"]) for row in rows if row["verdict"] == "holds"]
    digits = max(k for k in range(17) if max(errors) <= 10.0**-k)
    figures = len(list(built.results.glob("figures/figure?.pdf")))
    return {
        r"(\d+) figures": figures,
        r"(\d+) of (?:the|its) \d+ printed numbers": len(errors),
        r"(\d+) printed numbers": len(rows),
        r"to (\d+) digits[.;] [Tt]he other": digits,
        r"(\d+) are rounding noise": len(rows) - len(errors),
        r"(\d+) numbered statements": len(numbered),
        r"[ >](\d+) (?:of the \d+ numbered statements|hold as printed)": hold,
        r"((?:[PLT]\w+ \d\.\d(?: and)? )+)(?:are|is) false as printed and (?:<a[^>]*>)?true": false,
        r"We prove (?:all )?(\d+)": sum(bool(c["proof"]) for c in numbered),
        r"For (\d+) of them the computer": sum(c["proof"] == "words and SymPy" for c in numbered),
    }


def test_the_readme_the_front_page_and_the_article_count_as_the_build_does(built):
    """Each phrase must be there, and say the same wherever it stands."""
    for path in (ROOT / "README.md", built.results / "index.html", built.results / "article.tex"):
        for phrase, value in counts(built).items():
            found = {match.strip() for match in re.findall(phrase, words(path))}
            assert found == {str(value)}, (path.name, phrase)


def test_what_replicates_comes_first_and_needs_no_term_of_ours(built):
    front_page = words(built.results / "index.html").split("<main")[1]
    for text in (words(ROOT / "README.md"), front_page):
        marks = ["What replicates", "false as printed", "not checked", "a solver"]
        places = [text.index(mark) for mark in marks]
        assert places == sorted(places)
        assert not re.search("SymPy|[Ww]eakest|true variables|control\\b", text[: places[2]])
    statements = words(built.results / "statements.html")
    assert statements.index('class="verdict') < statements.index('id="words"')


def test_the_repairs_are_stated_everywhere_as_their_passages_have_them(built):
    def bare(text):
        return re.sub(r"[\s`*]", "", unescape(text))

    repairs = {name: text for name, text in passages().items() if name.startswith("repair-")}
    for page in ("index.html", "errata.html", "errata.md", "article.tex"):
        shown = bare(re.sub(r"</?(strong|em)>", "", words(built.results / page)))
        assert [name for name, text in repairs.items() if bare(text) not in shown] == [], page

    in_unicode = {
        r"$N \ge 2$": "N ≥ 2",
        r"$\sum_n |\delta^{(n)}|$": "Σ|δ⁽ⁿ⁾|",
        r"$\delta^* \ne 0$": "δ* ≠ 0",
    }
    for name in ("repair-theorem-5.4.md", "repair-reach.md"):
        sentence = re.sub(r"\$.*?\$", lambda formula: in_unicode[formula[0]], repairs[name])
        assert bare(sentence) in bare(words(ROOT / "README.md")), name


def test_the_condition_of_theorem_5_4_keeps_its_sense_and_its_hypotheses():
    sentences = [s for s in words(ROOT / "README.md").split(". ") if "exactly when Σ|δ⁽ⁿ⁾|" in s]
    assert sentences
    for sentence in sentences:
        assert "Σ|δ⁽ⁿ⁾| diverges" in sentence and "its other hypotheses" in sentence, sentence


def test_each_row_and_erratum_gives_the_verdict_and_the_proof(built):
    page, listed = (words(built.results / name) for name in ("statements.html", "errata.md"))
    proofs = {
        "words and SymPy": "Proved, with the algebra checked by computer",
        "words": "Proved in writing, and tested on examples",
        None: "Tested on examples, and not proved",
    }
    for name, claim in built.claims().items():
        if claim["part"] != "paper" or name == "erratum-autonomous":
            continue
        verdict = claim["verdict"].replace("holds-with-", "holds with ")
        proof = proofs[claim["proof"]]
        if claim["verdict"] != "holds":
            assert re.search(rf"\[{re.escape(claim['title'])}]\S+ {verdict}\. {proof}\.", listed)
        if not name.startswith("erratum-"):
            row = page.split(f'<tr id="{name}">')[1].split("</tr>")[0]
            assert f">{verdict}<" in row and f">{proof}." in row, name
            assert f"#checks-{name}" in row, name


def test_the_erratum_that_leans_on_the_unseen_equation_gives_no_verdict(built):
    entries = words(built.results / "errata.html").split('<div class="erratum')
    (entry,) = [entry for entry in entries if "autonomous case" in entry]
    assert re.findall(r'class="verdict [^"]*">([^<]*)', entry) == ["not checked"]


def test_the_errata_lead_to_the_presets_of_the_explorer(built):
    def runs(page):
        links = re.findall(r'href="(?:explore.html)?#(p=[^"]*)"', words(built.results / page))
        given = [parse_qs(unescape(link).replace("+", "%2B")) for link in links]
        return {(*run["p"], *run["x"], *run["delta"]) for run in given}

    assert len(runs("errata.html") & runs("explore.html")) >= len(EXPLORATIONS["theorem-5.4"])


def test_the_front_page_and_the_article_cite_every_reference(built):
    page, source = (words(built.results / name) for name in ("index.html", "article.tex"))
    for key in references():
        assert f'id="reference-{key}"' in page and rf"\hypertarget{{{key}}}" in source
    assert set(re.findall(r"\\hyperlink{(.*?)}", source)) == set(references())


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
