"""The workflow as a user drives it. All these tests start from one real build."""

import csv
import os
import shutil
import signal
import subprocess
import time
from decimal import Decimal

import pytest
import yaml
from conftest import ROOT, reference

from peakons.pipeline import snapshot
from peakons.pipeline.jobs import slug

ALWAYS = {"all", "check_all", "site"}
NUMBERED = {
    "proposition": "2.1 2.2 3.1 3.2 3.3 4.2 4.3 5.1 5.3",
    "lemma": "3.4 4.1",
    "theorem": "2.3 3.5 4.4 4.5 5.2 5.4",
}


def rows(project, name):
    with (project.results / "tables" / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


def products(project):
    paths = [*project.results.glob("figures/*"), *project.results.glob("tables/*")]
    return {path.name: path.read_bytes() for path in paths}


def test_every_numbered_statement_has_a_verdict_and_a_rejected_control(built):
    claims = built.claims()
    assert {f"{kind}-{n}" for kind, ns in NUMBERED.items() for n in ns.split()} <= claims.keys()
    for check in (check for claim in claims.values() for check in claim["checks"]):
        assert check["residual"] <= check["tolerance"] < check["control"]["residual"]
        assert check["tolerance"] == 0 or check["method"] in ("double", "high precision")
    errata = yaml.safe_load((ROOT / "workflow/report/errata.yaml").read_text())
    qualified = {name for name, claim in claims.items() if claim["verdict"] != "holds"}
    assert {name for erratum in errata for name in erratum.get("claims", [])} == qualified


def test_printed_values_match_an_independent_computation(built):
    expected, found = reference("printed.json")["values"], rows(built, "printed_values")
    assert list(found[0]) == ["id", "printed", "computed", "exact", "rel_error", "verdict"]
    assert [(r["id"], r["printed"]) for r in found] == [(r["id"], r["printed"]) for r in expected]
    for row, theirs in zip(found, expected):
        assert abs(Decimal(row["exact"]) / Decimal(theirs["exact"]) - 1) < 1e-20


def test_the_codecheck_manifest_is_true(built):
    listed = {
        item["file"] for item in yaml.safe_load((ROOT / "codecheck.yml").read_text())["manifest"]
    }
    figures = {f"results/figures/{path.name}" for path in built.results.glob("figures/figure*.pdf")}
    assert listed == figures | {"results/tables/printed_values.csv", "results/claims.json"}
    assert all((built.folder / name).is_file() for name in listed)


def test_a_second_run_does_nothing(built):
    assert "Nothing to be done" in built.snakemake()


def test_the_snapshot_is_current_and_its_comparison_can_fail(project):
    project.snakemake("compare")
    kept = project.results / "reference"
    project.edit("results/reference/printed_values.csv", "-23.87217", "-23.87218")
    project.edit("results/reference/verdicts.json", '"holds"', '"fails"')
    shutil.copy(kept / "figure4.png", kept / "figure2.png")
    message = project.snakemake("compare", code=1)
    assert all(
        name in message
        for name in ("printed_values.csv differs", "figure2.png differs", "proposition-2.1:")
    )
    project.snakemake("reference")
    assert snapshot.same_picture(kept / "figure2.png", project.results / "figures/figure2.png")


def test_an_edit_reruns_what_depends_on_it(project):
    notebooks = {path.stem for path in project.results.glob("notebooks/*.html")}
    for name, old, new, expected in [
        ("config/config.yaml", "steps: 10", "steps: 9", {"example3"}),
        (
            "config/config.yaml",
            "5: 0.02",
            "5: 0.03",
            {"example3", "printed_values", "two_sets_of_variables"},
        ),
        ("notebooks/lax_pair.py", "seed = 2", "seed = 3", {"lax_pair"}),
        ("src/peakons/numerics/wave.py", "The wave", "A wave", notebooks | {"assets"}),
    ]:
        project.edit(name, old, new)
        os.utime(project.folder / name, (0, 0))  # an old file time must not hide it
        assert project.due() == expected | ALWAYS
        project.edit(name, new, old)
    project.edit("src/peakons/presentation/style.py", "DPI = 130", "DPI = 100")
    assert {"example1", "ragnisco"} <= (due := project.due()) and "lax_pair" not in due


def test_a_wrong_printed_digit_fails_and_keeps_the_evidence(project):
    project.edit("config/paper.yaml", "-23.872", "-23.873")
    for target in ("all", "tables"):
        message = project.snakemake(target, code=1)
        assert "verdict on printed-values: fails" in message and "example2.p1.n6" in message
    assert project.claims()["printed-values"]["verdict"] == "fails"
    assert "This build failed" in (project.results / "index.html").read_text()


def test_a_wrong_sign_in_the_kernel_fails(project):
    project.edit("src/peakons/numerics/step.py", "behind = peak.p + ", "behind = peak.p - ")
    assert "theorem-5.4" in project.snakemake("tables", code=1)


def test_a_broken_notebook_leaves_a_page_until_it_is_mended(project):
    project.edit("notebooks/hankel_solution.py", "small = ", "small = 1 / 0 + ")
    assert "theorem-5.2" in project.snakemake(code=1)
    page = (project.results / "index.html").read_text()
    assert "theorem-5.2" in page and 'href="logs/hankel_solution.html"' in page
    assert "ZeroDivisionError" in (project.results / "logs/hankel_solution.html").read_text()
    project.edit("notebooks/hankel_solution.py", "1 / 0 + ", "")
    project.snakemake()
    assert project.claims()["theorem-5.2"]["verdict"] == "holds"


def kill_once(project, arguments, happened):
    process = subprocess.Popen(
        project.command(*arguments),
        cwd=project.folder,
        env=project.environment,
        start_new_session=True,
    )
    while not happened():
        assert process.poll() is None
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def test_a_killed_build_finishes_with_the_same_bytes(project, built):
    for number in range(1, 7):
        (project.results / f"figures/figure{number}.png").unlink()
    kill_once(project, [], lambda: any(project.results.glob("logs/*/figures/*")))
    project.snakemake()
    assert products(project) == products(built)


def test_own_cases_join_the_report_and_their_names_stay_text(project):
    names = ["<b>α & 50%_$x$", "=1+1", "../up"]
    runs = [
        {"delta": 1, "steps": 5},
        {"t_end": 2, "title": "{{ 1 }} $\\bad{$ 波"},
        {"delta": [1] * 201, "steps": 200},
    ]
    cases = {name: {"p": [1, 2], "x": [3, 0], **run} for name, run in zip(names, runs)}
    (project.folder / "mine.yaml").write_text(yaml.safe_dump({"cases": cases}))
    stems = [f"case-{slug(name)}" for name in names]
    assert project.due("--configfile", "mine.yaml") == ALWAYS | set(stems)
    before = set(project.folder.parent.glob("*")) | set(project.folder.glob("*"))
    project.snakemake("--configfile", "mine.yaml")
    assert set(project.folder.parent.glob("*")) | set(project.folder.glob("*")) == before

    assert project.claims("notes")[f"{stems[0]}-theorem-5.4"]["status"] == "not yet converged"
    assert project.claims()[f"{stems[2]}-theorem-5.4"]["verdict"] == "holds"
    for page in ("index.html", f"notebooks/{stems[0]}.html"):
        html = (project.results / page).read_text()
        assert "&lt;b&gt;α &amp; 50%_$x$" in html and "<b>α" not in html
    assert rows(project, f"{stems[1]}-summary")[0]["case"] == "'=1+1"
    assert r"\& 50\%\_\$x\$" in (project.results / f"tables/{stems[0]}-summary.tex").read_text()
    assert len(rows(project, f"{stems[0]}-trajectory")) == 12

    project.snakemake("--report", "report.html", "--configfile", "mine.yaml")
    report = (project.folder / "report.html").read_text()
    assert "Figures" in report and "dash-dotted" in report


def test_bad_config_stops_before_any_job(project, built):
    project.edit("config/config.yaml", "steps: 27", "stpes: 27")
    message = project.snakemake(code=2)
    assert "config.yaml, line 8" in message and "Traceback" not in message
    assert products(project) == products(built)


def test_a_sweep_resumes_and_reports_each_failure_as_a_row(project):
    sweep = {
        "n": [2, 3],
        "delta": [-1, 1e-4, 1],
        "seeds": 2,
        "amplitudes": [1, 1],
        "batch": 4,
        "max_steps": 5000,
    }
    (project.folder / "mine.yaml").write_text(
        yaml.safe_dump({"sweeps": {"s": sweep, "t": {"n": 1, "delta": 1, "amplitudes": [0, 0]}}})
    )
    arguments = ["sweeps", "--cores", "1", "--configfile", "mine.yaml"]
    saved = project.results / "sweeps/sweep-s"
    kill_once(project, arguments, lambda: len(list(saved.glob("?.json"))) > 1)
    first = min(saved.glob("?.json"), key=os.path.getmtime)
    written = first.stat().st_mtime_ns
    project.snakemake("sweeps", "--configfile", "mine.yaml")
    assert first.stat().st_mtime_ns == written

    table = rows(project, "sweep-s")
    assert [row["status"] for row in table] == ["does not apply", "not yet converged", "holds"] * 4
    for row in table[2::3]:
        assert float(row["rate"]) == pytest.approx(float(row["predicted_rate"]), abs=1e-7)
    (failed,) = rows(project, "sweep-t")
    assert failed["status"] == "error" and "zero" in failed["reason"]
