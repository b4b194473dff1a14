import pytest

from peakons.pipeline import source


def test_claim_ids_are_read_from_code_and_not_from_comments(tmp_path):
    path = tmp_path / "trial.py"
    path.write_text(
        "# evidence.claim('dropped', '')\nevidence.claim('one', '')\n"
        "evidence.outcome(\n  # why\n  f'{stem}-two', '')\nevidence.claim(name='three')\n"
    )
    assert source.claim_ids(path, {"stem": "a"}) == ["one", "a-two", "three"]


@pytest.mark.parametrize("name", ["first", "it's", "{braces}", "α'"])
def test_a_claim_id_is_the_value_of_its_string(tmp_path, name):
    path = tmp_path / "trial.py"
    path.write_text(f"evidence.claim({name!r}, '')", encoding="utf-8")
    assert source.claim_ids(path, {}) == [name]


def test_an_id_that_is_known_only_in_the_run_is_not_guessed(tmp_path):
    path = tmp_path / "trial.py"
    path.write_text("for k in 1, 2:\n    evidence.claim(f'lemma-{k}')\nevidence.claim(**given)")
    assert source.claim_ids(path, {}) == []


def test_a_statement_may_declare_several_parameters():
    assert source.assignments("a, b = 1, 2\nc: int = 3").keys() == {"a", "b", "c"}
    assert source.parameters_as_used("a, b = 1, 2", "b = 5") == "a, b = 1, 2\nb = 5"
    assert source.parameters_as_used("a, b = 1, 2", "b = 5\na = 4") == "a = 4\nb = 5"


def test_a_comment_stays_a_comment_and_a_magic_a_magic(tmp_path):
    comments = [f"# {word} the amplitudes first" for word in ("copy", "cat", "cd", "ls", "rm")]
    comments += ["# why?", "# ! mind the sign"]
    path = tmp_path / "trial.py"
    path.write_text("\n".join(["# %%", *comments, "# %time y = 1", "x = 1"]))
    (cell,) = source.read(path).cells
    assert cell.source.splitlines() == [*comments, "%time y = 1", "x = 1"]
