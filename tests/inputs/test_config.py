import pytest

from peakons.numerics.errors import InputError
from peakons.pipeline.jobs import Notebook, slug
from peakons.pipeline.settings import Settings

CASE = "cases:\n  mine:\n    p: [1, 2]\n    x: [5, 0]\n"


@pytest.fixture
def plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def planned(text):
        (tmp_path / "mine.yaml").write_text(text)
        settings = Settings([tmp_path / "mine.yaml"])
        for name in settings.config.cases.keys() - Settings([]).config.cases:
            settings.try_out(Notebook("", [], {"name": name}, part="cases"))
        return settings

    return planned


def test_numbers_are_numbers_and_text_is_text(plan):
    case = plan(CASE + "    delta: 1e-3\n    steps: 1e2\n    title: no\n    variables: true\n")
    case = case.config.cases["mine"]
    assert (case.delta, case.steps, case.title, case.is_true) == (0.001, 100, "no", True)


def test_later_files_amend_replace_and_remove_cases(plan):
    cases = plan(
        "cases:\n  hump:\n  overtaking: {t_end: 3}\n  collision: {p: 1, x: 0, delta: 1, steps: 2}"
    ).config.cases
    assert list(cases)[:2] == ["overtaking", "collision"] and "hump" not in cases
    assert (cases["overtaking"].t_end, cases["overtaking"].formula) == (3, "phase-shifts")
    assert (cases["collision"].t_end, cases["collision"].formula) == (None, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CASE + "    detla: 1\n", r"line 5: cases.mine.detla: unknown key. Did you mean 'delta'\?"),
        ("case: {}\n", r"line 1: case: unknown key. Did you mean 'cases'\?"),
        (CASE + "    p: [3]\n", "line 5: duplicate key 'p'"),
        (CASE + "   t_end: 1\n", "line 5: not valid YAML"),
        (CASE, "line 2: cases.mine: give either delta and steps, or t_end"),
        (CASE + "    t_end: 1\n    delta: 1\n", "delta cannot go with t_end"),
        (CASE + "    t_end: .nan\n", "line 5: cases.mine.t_end: .* not a number"),
        (
            CASE + "    t_end: 1e30\n    period: 50\n",
            "line 2: .* steps of 2 peakons.* limit of 1e\\+11",
        ),
        (CASE + "    t_end: 9**9**9\n", "line 5: .* finite value"),
        (CASE + "    t_end: __import__('os')\n", "line 5: .* not a number"),
        (CASE + "    delta: [1, 1]\n    steps: 2\n", "too few values"),
        (CASE + "    delta: {1: 1}\n    steps: 2\n", "line 5: .* the first at 0"),
        (CASE + "    delta: -1\n    steps: 2\n", "singular step at n = 0, peakon 1"),
        (CASE + "    delta: 1\n    steps: 1e7\n", "past the limit of 5,000,000"),
        (CASE + "    delta: 1\n    steps: 1e12\n", "line 6: cases.mine.steps"),
        (CASE + "    t_end: 1\n    formula: collision-time\n", "needs p = "),
        (CASE.replace("0]", "0, 1]") + "    t_end: 1", "p has 2 values and x has 3"),
        ("cases:\n  a: {wave: {u0: 1/x, interval: [-1, 1], n: 3}, t_end: 1}", "finite value"),
        ("p: [1]\nx: [0]\n", "put the case under 'cases:'"),
        ("sweeps:\n  a: {n: [2], delta: 1, seeds: 1e9}", "past the limit of 1,000,000"),
        ("a: &a [*a]", "nested too deeply"),
        (
            "k0: &k0 [0]\n" + "".join(f"k{i + 1}: &k{i + 1} [{f'*k{i},' * 9}]\n" for i in range(9)),
            "more than 200,000 values",
        ),
    ],
)
def test_errors_name_file_line_and_key(plan, text, message):
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        plan(text)


def test_too_many_cases_get_a_plain_message(plan):
    text = "cases:\n" + "".join(f"  c{k}: {{p: 1, x: 0, t_end: 1}}\n" for k in range(495))
    with pytest.raises(InputError, match=r"501 cases is past the limit of 500, .* shipped[^{]*$"):
        plan(text)


def test_any_name_gives_its_own_harmless_file_name():
    names = ["up", "Up", "../up", "..", "<b>α & 50%_$x$", "=1+1", "α", "β", "{a}", "a" * 200]
    slugs = [slug(name) for name in names]
    assert len(set(slugs)) == len(names)
    assert all(s.isascii() and s.replace("-", "").replace("_", "").isalnum() for s in slugs)
