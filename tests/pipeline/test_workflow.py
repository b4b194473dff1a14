"""The workflow as a user drives it. All these tests start from one real build."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import textwrap
import time
from decimal import Decimal
from math import log1p
from xml.etree import ElementTree

import pytest
import yaml
from conftest import ROOT, Project, reference

from peakons.inputs.sweep import Sweep
from peakons.pipeline import batch
from peakons.pipeline.jobs import slug

ALWAYS = {"all", "check", "site"}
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
    errata = yaml.safe_load((ROOT / "workflow/report/site/errata.yaml").read_text())
    qualified = {name for name, claim in claims.items() if claim["verdict"] != "holds"}
    corrected = {name for erratum in errata for name in erratum.get("claims", [])}
    remarked_on = {name for erratum in errata for name in erratum.get("see", [])}
    assert corrected == qualified - {"erratum-autonomous"} and "erratum-autonomous" in remarked_on


def test_printed_values_match_an_independent_computation(built):
    expected, found = reference("printed.json")["values"], rows(built, "printed_values")
    assert list(found[0]) == ["id", "printed", "computed", "exact", "rel_error", "verdict"]
    assert [(r["id"], r["printed"]) for r in found] == [(r["id"], r["printed"]) for r in expected]
    for row, theirs in zip(found, expected):
        assert abs(Decimal(row["exact"]) / Decimal(theirs["exact"]) - 1) < 1e-20


def test_the_codecheck_manifest_is_true(built):
    codecheck = yaml.safe_load((ROOT / "codecheck.yml").read_text())
    listed = {item["file"] for item in codecheck["manifest"]}
    figures = {f"results/figures/{path.name}" for path in built.results.glob("figures/figure*.pdf")}
    assert listed == figures | {"results/tables/printed_values.csv", "results/claims.json"}
    assert all((built.folder / name).is_file() for name in listed)


def test_the_console_shows_progress_and_ends_with_the_finding(built):
    *_, finding, page = built.console.splitlines()
    assert len(built.console.encode()) < 6000
    assert re.search(r"^\[\d+/\d+\] Notebook ragnisco$", built.console, re.M)
    assert "17 numbered statements, 15 hold" in finding and page.endswith("results/index.html")
    (log, *_) = sorted(built.folder.glob(".snakemake/log/*"))
    assert "results/figures/figure2.png" in log.read_text()


def test_the_rule_graph_has_every_notebook(built):
    nodes = {node.text for node in ElementTree.parse(ROOT / "docs/rulegraph.svg").iter()}
    notebooks = {path.stem for path in built.results.glob("records/*")}
    assert notebooks <= nodes, "Build the target rulegraph"


def test_a_second_run_does_nothing_even_in_a_moved_folder(project):
    project.environment["PYTHONPROFILEIMPORTTIME"] = "1"
    console = project.snakemake()
    assert "Nothing to be done" in console
    assert "peakons.pipeline" in console and not re.search(r" (numba|scipy)$", console, re.M)


def test_the_snapshot_is_current_and_its_comparison_can_fail(project):
    project.snakemake("compare")
    project.edit("results/reference/printed_values.csv", "-23.87217", "-23.87218")
    project.edit("results/reference/verdicts.json", '"holds"', '"fails"')
    project.edit("results/reference/figures.json", "$n = 9$", "$n = 8$")
    message = project.snakemake("compare", code=1)
    for difference in ("printed_values.csv differs", "figure2: legend was", "peakon-ode:"):
        assert difference in message
    project.snakemake("reference")
    assert "$n = 9$" in (project.results / "reference/figures.json").read_text()


def test_a_refreshed_snapshot_keeps_the_bytes_of_what_differs_by_rounding(project):
    snapshot = project.results / "reference"
    table = snapshot / "theorem_5_4_rates.csv"
    last_digits = re.compile(r"(?<=\.\d{13})\d+")
    rounded_otherwise = last_digits.sub("0", table.read_text())
    assert rounded_otherwise != table.read_text()
    table.write_text(rounded_otherwise)
    (snapshot / "notes.txt").write_text("mine")

    before = {path: path.read_bytes() for path in snapshot.rglob("*.*")}
    project.snakemake("reference")
    assert {path: path.read_bytes() for path in snapshot.rglob("*.*")} == before


def test_an_edit_reruns_what_depends_on_it(project):
    notebooks = {path.stem for path in project.results.glob("notebooks/*.html")}

    def due_after(*names, old=None, new="\n"):
        texts = {path: path.read_text() for path in (project.folder / name for name in names)}
        for path, text in texts.items():
            path.write_text(text.replace(old, new) if old else text + new)
            os.utime(path, (0, 0))  # an old file time must not hide it
        due = project.due()
        for path, text in texts.items():
            path.write_text(text)
        return due

    assert due_after("config/config.yaml", old="steps: 10", new="steps: 9") == ALWAYS | {"example3"}
    assert due_after("notebooks/lax_pair.py") == ALWAYS | {"lax_pair"}
    assert due_after("src/peakons/cli/main.py") == set()
    due = due_after("workflow/report/site/errata.html", "src/peakons/report/site.py")
    assert due >= ALWAYS and not due & notebooks
    assert due_after("src/peakons/numerics/flow/march.py") >= notebooks
    assert due_after("src/peakons/presentation/style.py") >= notebooks


def test_a_wrong_printed_digit_fails_and_keeps_the_evidence(project):
    project.edit("config/paper.yaml", "-23.872", "-23.873")
    for target in ("all", "tables"):
        claim, check = project.snakemake(target, code=1).splitlines()[-2:]
        assert "verdict on printed-values: fails" in claim and "Example 2: p1 at n = 6" in check
        assert claim.endswith("results/notebooks/printed_values.html#printed-values")
    assert project.claims()["printed-values"]["verdict"] == "fails"
    assert "This build failed" in (project.results / "index.html").read_text()


def test_a_wrong_sign_in_the_kernel_fails(project):
    project.edit(
        "src/peakons/numerics/discrete/step.py", "behind = peak.p + ", "behind = peak.p - "
    )
    project.snakemake("example1")
    (claim,) = json.loads((project.results / "records/example1.json").read_text())["claims"]
    assert claim["verdict"] == "fails"


def test_a_new_claim_needs_its_notebook_and_its_verdict_alone(project):
    with (project.folder / "notebooks/lax_pair.py").open("a") as notebook:
        notebook.write(
            "\n# %%\nfrom peakons.ledger.checks import Check, Control\n"
            'evidence.claim("mine", "So.", Check("It", "double", 0, 0, Control("Not", 1)))\n'
        )
    assert "add the verdict expected of mine" in project.snakemake(code=2)
    project.edit("config/paper.yaml", "  ragnisco:", "  mnie: holds\n  ragnisco:")
    assert "unknown claim. Did you mean 'mine'?" in project.snakemake(code=2)
    project.edit("config/paper.yaml", "mnie", "mine")
    project.snakemake()
    assert project.claims()["mine"]["verdict"] == "holds"


def test_each_forgotten_step_of_a_new_notebook_is_named(project):
    source = project.folder / "notebooks/mine.py"
    source.write_text('evidence.claim("mine"\n')
    assert 'add notebook("mine") to workflow/rules' in project.snakemake("--dry-run")
    with (project.folder / "workflow/rules/beyond.smk").open("a") as rules:
        rules.write('notebook("mine")\n')
    assert "notebooks/mine.py, line 1" in project.snakemake(code=2)
    source.unlink()
    assert "mine.py, which is missing" in project.snakemake(code=2)


def test_the_manuals_smallest_notebook_builds(project):
    manual = (ROOT / "docs/workflow.md").read_text()
    source = re.search(r"```py\n(.*?) *```", manual, re.S)[1]
    (project.folder / "notebooks/mine.py").write_text(textwrap.dedent(source))
    with (project.folder / "workflow/rules/beyond.smk").open("a") as rules:
        rules.write('notebook("mine", figures("one_peakon"))\n')
    with (project.folder / "config/paper.yaml").open("a") as config:
        config.write("  one-peakon: holds\n")
    project.snakemake("mine", "assets")
    record = json.loads((project.folder / "results/records/mine.json").read_text())
    assert [claim["verdict"] for claim in record["claims"]] == ["holds"]


def test_a_stale_result_is_rebuilt_whatever_snakemake_remembers(project):
    def build(delta, amplitude, *options):
        (project.folder / "t.csv").write_text(f"p,x\n{amplitude},0\n")
        case = {"table": "t.csv", "delta": delta, "steps": 1}
        (project.folder / "mine.yaml").write_text(yaml.safe_dump({"cases": {"a": case}}))
        return ["case-a", "--rerun-triggers", "mtime", *options, "--configfile", "mine.yaml"]

    for delta in (1, 2):
        project.snakemake(*build(delta, 1))
        assert float(rows(project, "case-a-trajectory")[1]["x"]) == pytest.approx(log1p(delta))
    assert project.due(*build(1, 1)) == {"case-a"}  # changed back
    shutil.rmtree(project.folder / ".snakemake")
    assert project.due(*build(2, 1)) == set()
    assert project.due(*build(2, 2)) == {"case-a"}  # its table was edited


def test_files_dated_in_the_future_neither_stop_a_build_nor_leave_it_stale(project):
    def build(delta):
        case = {"p": [1], "x": [0], "delta": delta, "steps": 1}
        (project.folder / "mine.yaml").write_text(yaml.safe_dump({"cases": {"a": case}}))
        project.snakemake("case-a", "--rerun-triggers", "mtime", "--configfile", "mine.yaml")
        return float(rows(project, "case-a-trajectory")[1]["x"])

    build(delta=1)
    later = time.time() + 3 * 3600
    for path in [project.folder / "notebooks/case.py", *project.results.glob("*/case-a*")]:
        os.utime(path, (later, later))
    assert build(delta=2) == pytest.approx(log1p(2))


def test_touch_prints_no_finding(project):
    project.edit("notebooks/lax_pair.py", "# %%", "# %%\n# edited\n\n# %%")
    assert "numbered statements" not in project.snakemake("--touch")
    assert "lax_pair" in project.due()


def test_a_profile_that_asks_for_conda_needs_none(project):
    project.snakemake("assets", "--forcerun", "assets", "--use-conda")


def test_an_edited_script_reaches_the_report_under_any_triggers(project):
    with (project.folder / "workflow/report/site/site.js").open("a") as script:
        script.write("// edited\n")
    project.snakemake("assets", "--rerun-triggers", "mtime")
    assert (project.results / "assets/site.js").read_text().endswith("// edited\n")


def test_a_batch_that_ran_with_another_config_is_caught_and_replaced(project):
    def configure(delta):
        sweeps = {"s": {"n": 2, "delta": delta}}
        (project.folder / "mine.yaml").write_text(yaml.safe_dump({"sweeps": sweeps}))

    arguments, saved = ["--configfile", "mine.yaml"], "results/sweeps/sweep-s/0.json"
    configure(2)
    project.snakemake(saved, *arguments)
    theirs = (project.folder / saved).read_text()
    configure(1)
    project.snakemake(saved, *arguments)
    (project.folder / saved).write_text(theirs)  # as a job leaves it that waited through an edit

    with pytest.raises(ValueError, match="computed from other settings"):
        batch.collect(Sweep(n=2, delta=1), project.results / "sweeps/sweep-s")
    project.snakemake("sweeps", *arguments)
    assert [row["delta"] for row in rows(project, "sweep-s")] == ["1.0"]


def test_as_a_module_it_takes_the_config_and_the_prefix_that_it_is_given(built, tmp_path):
    shipped = dict.fromkeys(yaml.safe_load((ROOT / "config/config.yaml").read_text())["cases"])
    cases = shipped | {"one": {"p": 2, "x": 0, "delta": {0: 1.5}, "steps": 1}}
    (tmp_path / "outer.yaml").write_text(yaml.safe_dump({"other": 1, "peakons": {"cases": cases}}))
    (tmp_path / "Snakefile").write_text(
        'configfile: "outer.yaml"\n'
        f'module peakons:\n    snakefile: "{built.folder}/workflow/Snakefile"\n'
        '    config: config["peakons"]\n    prefix: "theirs"\n'
        "use rule * from peakons as peakons_*\n"
    )
    outer = Project(tmp_path)
    outer.environment, outer.results = built.environment, tmp_path / "theirs/results"
    assert {"peakons_ragnisco", "peakons_site", "peakons_case-one"} <= outer.due("peakons_all")
    outer.snakemake("peakons_cases")
    assert float(rows(outer, "case-one-trajectory")[1]["x"]) == pytest.approx(log1p(3))
    assert len(list(outer.results.glob("notebooks/*.html"))) == 1


def test_a_broken_notebook_leaves_a_page_until_it_is_mended(project):
    project.edit("notebooks/hankel_solution.py", "Evidence(folder)", "Evidence(1 / 0)")
    last = project.snakemake(code=1).splitlines()[-1]
    assert "theorem-5.2" in last and last.endswith("results/logs/hankel_solution.html")
    page = (project.results / "index.html").read_text()
    assert "theorem-5.2" in page and 'href="logs/hankel_solution.html"' in page
    assert "ZeroDivisionError" in (project.results / "logs/hankel_solution.html").read_text()
    project.edit("notebooks/hankel_solution.py", "1 / 0", "folder")
    project.snakemake()
    assert project.claims()["theorem-5.2"]["verdict"] == "holds"


def kill_once(project, arguments, happened, how=signal.SIGKILL):
    process = subprocess.Popen(
        project.command(*arguments),
        cwd=project.folder,
        env=project.environment,
        start_new_session=True,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # as in a terminal
    )
    while not happened():
        assert process.poll() is None
        time.sleep(0.02)
    os.killpg(process.pid, how)
    return process.communicate()[1]


def test_a_killed_build_finishes_with_the_same_bytes(project, built):
    for number in (1, 2, 4):
        (project.results / f"figures/figure{number}.png").unlink()
    kill_once(project, [], lambda: any(project.results.glob("logs/*/figures/*")))
    project.snakemake()
    assert products(project) == products(built)


def test_ctrl_c_says_that_the_build_will_resume(project):
    (project.results / "figures/figure1.png").unlink()
    draft = project.results / "logs/lr_transformations"
    console = kill_once(project, [], draft.exists, signal.SIGINT)
    assert console.endswith("The same command will resume the build.\n")
    assert "Traceback" not in console and "Error" not in console
    project.snakemake()
    assert (project.results / "figures/figure1.png").exists()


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
