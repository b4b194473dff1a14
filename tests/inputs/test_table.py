import numpy as np
import pytest
from conftest import ROOT
from numpy.testing import assert_array_equal

from peakons.inputs import table
from peakons.inputs.state import read_peakons, read_wave
from peakons.numerics.errors import InputError, PeakonWarning

CLEAN = "p,x\n1.5,14\n-0.002,9.25\n3,-4\n"
EXPECTED = [[1.5, -0.002, 3], [14, 9.25, -4]]


def read(tmp_path, content, columns=None):
    path = tmp_path / "peakons.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_peakons(path, columns and columns.split(","))[:2]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.replace(",", mark) for mark in (";", "\t", " ", "   ", " , ", "|", "\t\t")),
        *(CLEAN.replace(",", mark).replace(".", ",") for mark in ";\t "),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",\n", "\r\r\n")),
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(
            f"{title}\n{CLEAN}".encode(page)
            for title, page in (("Größe", "cp1252"), ("Волна", "cp1251"))
        ),
        "Run 3 of 2024\n\n# amplitude and position\n" + CLEAN + "# the end\n,\n",
        "Initial amplitude and position\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", "\n# x and p in metres\n", 1),
        CLEAN.replace("-", "−"),
        CLEAN.replace("-0.002", "-2D-3").replace("14", "+1.4E+01  # the leader"),
        'p,x\n"1,5",14\n"-0,002","9,25"\n3,-4\n',
        " Position (m) , AMPLITUDE [m/s]\n-4,3\n14,1.5\n9.25,-.002",
        'name,Q,P,note\na,14,1.5,"tall, and\nfirst"\nb,9.25,-0.002\nc,-4,3,x\n',
        ",p,x\n0,1.5,14\n1,-0.002,9.25\n2,3,-4\n",
        "p x note\n1.5 14 the first one\n-0.002 9.25 -\n3 -4 last\n",
        *(CLEAN.replace("p,x", names) for names in ("p0,x0", "p_0,q_0", "# Columns: p, x", "p x")),
        *(CLEAN.replace("p,x", f"p,x\n{units}") for units in ("m/s,m", "[m s^-1],(cm)", "-,km")),
        CLEAN.replace("3,", "3.,").replace("-0.002", "-2.*^-3"),
        "p,x,x0\n1.5,14,1\n-0.002,9.25,1\n3,-4,1\n",
        *('"p" "x"\n"1" 1.5 14\n"2" -0.002 9.25\n"c" 3 -4\n'.replace(" ", mark) for mark in " ,\t"),
        "# i p x\n# amplitude and position\n1 3 -4\n2 1.5 14\n3 -0.002 9.25\n",
        "# Peakon amplitude position table\n# x p\n-4 3\n14 1.5\n\n9.25 -0.002\n",
        *(CLEAN.replace("p,x", names) for names in ("p_i,x_i", "pᵢ,xᵢ", "$p_{j}$,$x_{j}$")),
        "p,x\n3/2,28/2\n-1/500,37/4\n3,-4\n",
        "Initial p0 x0\n# " + CLEAN,
        "p x note\n1.5 14 sum of two\n-0.002 9.25 -\n3 -4 last\n",
        "Run 3/4 2024\n" + CLEAN,
        "| p | x |\n|--:|:-:|\n| 1.5 | 14 |\n| -0.002 | 9.25 |\n| 3 | -4 |\n",
        "p,x\n0,1.5,14\n1,-0.002,9.25\n2,3,-4\n",
        "p x kind\n7 1.5 14 peak\n2 -0.002 9.25 anti\n40 3 -4 peak\n",
        "p x\na 1.5 14\nb -0.002 9.25\nc 3 -4\n",
        "p,x,w\n1.5,14,7,\n-0.002,9.25,8,\n3,-4,9,\n",
        "p x w\n1.5 14 7 # a\n-0.002 9.25 8 # b\n3 -4 9 # c\n",
        "p x id note\n1.5 14 7 the first\n-0.002 9.25 8 the second\n3 -4 9 the last\n",
        "p,x,sign\n1.5,14,+\n-0.002,9.25,-\n3,-4,+\n",
        "p,x,sign\n3,-4,1\n1.5,14,1\n-0.002,9.25,-1\n",
        "n,i,p,x\n1,1,3,-4\n2,2,1.5,14\n3,3,-0.002,9.25\n",
        "n,time,p,x\n1,0,1.5,14\n2,0,-0.002,9.25\n3,0,3,-4\n",
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, content):
    assert_array_equal(read(tmp_path, content), EXPECTED)


@pytest.mark.parametrize("header", ["p x", "p,x"])
@pytest.mark.parametrize("delimiter", [" ", ",", ", ", "\t", ";"])
def test_savetxt(tmp_path, delimiter, header):
    np.savetxt(tmp_path / "t", np.transpose(EXPECTED), delimiter=delimiter, header=header)
    assert_array_equal(read_peakons(tmp_path / "t")[:2], EXPECTED)


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("   1.5e+00  1.4e+01\n  -2.0e-03  9.25\n 3 -4\n", "p,x"),
        ("14;1,5\n9,25;-0,002\n-4;3\n", "X, P"),
        ("Run 7 of 9\nwho,A,where\n,m/s,m\na,1.5,14\nb,-0.002,9.25\nc,3,-4\n", "-,p,x"),
        ("# name: A\n# type: matrix\n 1.5 14\n -0.002 9.25\n 3 -4\n", "p,x"),
        (
            "# name: d\n# type: scalar\n1\n# name: A\n# type: matrix\n1.5 14\n-.002 9.25\n3 -4\n",
            "p,x",
        ),
        ("# name: a\n1.5 14\n# name: b\n-0.002 9.25\n3 -4\n", "p,x"),
        ("*** Run 3 ***\n# p\n# x\n1.5 14\n-0.002 9.25\n3 -4\n", "p,x"),
        ("p,x,delta\n1.5,14,1\n-0.002,9.25,2\n3,-4,3\n", "p,x,other"),
    ],
)
def test_columns_can_be_named(tmp_path, content, columns):
    assert_array_equal(read(tmp_path, content, columns), EXPECTED)


def test_columns_that_contradict_the_header_get_a_note(tmp_path):
    with pytest.warns(PeakonWarning, match="overrule the header on line 1"):
        assert_array_equal(read(tmp_path, CLEAN.replace("p,x", "x,p"), "p,x"), EXPECTED)


@pytest.mark.parametrize(
    ("content", "columns", "message"),
    [
        ("1 2 3\n2 4 5\n", "p,x", "line 1: 3 cells under a header of 2"),
        ("nan 2\n2 4\n", "p,x", "line 1: 'nan' is not a number"),
        ("0,1\n2.5,4.5\n", "x,p", "line 1: .* as pandas writes them"),
        ("1 2\n", "p,y", "must name both p and x"),
        ("1 2 3\n", "p,x,q", "columns 2 and 3 both name x"),
        ("a b\n", "p,x", "no row holds numbers"),
    ],
)
def test_named_columns_must_fit(tmp_path, content, columns, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content, columns)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("# p x\n1.5 14\n-0.002 9.25\n# p x\n3 -4\n", "at a comment a second block begins"),
        (
            "p x\n# t = 0\n1.5 14\n-0.002 9.25\n# t = 1\n3 -4\n",
            "at a comment a second block begins",
        ),
        ("# x p\n# p x\n1.5 14\n-0.002 9.25\n3 -4\n", "line 2 is read as the header"),
        ("id,p,x,w\na,1.5,14,1,\nb,-0.002,9.25,1,\nc,3,-4,1,\n", "not read as a row name"),
        ("t,p,x\n0,1.5,14\n1,-0.002,9.25\n2,3,-4\n", "the rows differ in t"),
        ("p,x,sign\n1.5,14,-1\n-0.002,9.25,1\n3,-4,1\n", "the column sign is ignored"),
        ("size,p,x\naverage,1.5,14\nlow,-0.002,9.25\nhigh,3,-4\n", "line 2: 'average' is read"),
        ("  p x\n0.5 1.5 14\n0.7 -0.002 9.25\n0.9 3 -4\n", "first is read as a row name"),
        ('"p","x"\n"1.1",1.5,14\n"1.2",-0.002,9.25\n"2.1",3,-4\n', "first is read as a row name"),
        ("p\tx\tw\n1\t1.5\t14\t\n2\t-0.002\t9.25\t\n3\t3\t-4\t\n", "first is read as a row name"),
    ],
)
def test_what_has_one_usual_reading_is_read_with_a_note(tmp_path, content, note):
    with pytest.warns(PeakonWarning, match=note):
        assert_array_equal(read(tmp_path, content), EXPECTED)


@pytest.mark.parametrize(
    "name",
    [
        "row_numbers_and_text.txt",
        "row_names_empty_last.tsv",
        "printed_frame.txt",
        "saved_twice.csv",
    ],
)
@pytest.mark.filterwarnings("error")
def test_what_r_and_pandas_write(name):
    state = read_peakons(ROOT / "tests/data/tables" / name)
    assert_array_equal(state[:2], [[0.5, -1.125, 2.5], [8.75, 5.5, -5.25]])


@pytest.mark.parametrize(
    ("name", "columns", "message"),
    [
        ("scaled_display.txt", ["label", "p", "x"], "line 3: '1.0e.03 .' is a scale factor"),
        ("scaled_display.txt", None, "line 3: .* is a scale factor"),
        ("row_vectors.txt", None, "p and x may also stand in rows: if so, transpose"),
        ("decimal_first_cell.csv", None, "line 2: 3 cells under a header of 2"),
        *(
            (name, columns, "p and x are saved apart.* as the columns of one table")
            for name in ("octave_rows.txt", "octave_columns.txt")
            for columns in (["p", "x"], None)
        ),
    ],
)
@pytest.mark.filterwarnings("error")
def test_what_only_looks_like_a_table_is_refused(name, columns, message):
    with pytest.raises(InputError, match=message):
        read_peakons(ROOT / "tests/data/tables" / name, columns)


@pytest.mark.parametrize("header", ["p x", "# p x"])
def test_two_rows_with_odd_numbers_get_a_note_on_transposing(tmp_path, header):
    with pytest.warns(PeakonWarning, match="read as a row name.* transpose"):
        assert_array_equal(read(tmp_path, f"{header}\n1 2 9\n14 3 4\n"), [[2, 3], [9, 4]])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (
            "Title\nposition;w;amplitude\n-4;0;3\n14;0;1,5\n",
            'read 2 peakons from lines 3 to 4, with p from column 3 ("amplitude") and x from '
            'column 1 ("position"). Peakon 1, on line 4, has p = 1.5 and x = 14',
        ),
        ("| p | x |\n|---|---|\n| 2 | 5 |\n", '1 peakon from line 3, with p from column 1 ("p")'),
        ("t,i,p,x\n0,1,1,5\n0,2,2,0\n1,1,3,6\n1,2,4,2\n", "2 peakons from lines 4 to 5"),
        ("n,i,p,x,sign\n3,1,1,5,-1\n", "with sign as the sign of e^x"),
    ],
)
def test_a_state_says_how_it_was_read(tmp_path, content, words):
    (tmp_path / "t").write_text(content)
    assert words in read_peakons(tmp_path / "t").how_read()


def test_a_comma_that_ends_each_row_makes_no_row_names(tmp_path):
    with pytest.warns(PeakonWarning, match="not read as a row name"):
        found = read(tmp_path, "p,x,w\n1,14,.5,\n2,9,.6,\n3,4,.7,\n")
    assert_array_equal(found, [[1, 2, 3], [14, 9, 4]])


@pytest.mark.filterwarnings("error")
def test_words_that_only_begin_like_a_total_or_a_time_are_harmless(tmp_path):
    content = "name,p,x\nmean flow,1.5,14\n# n = 3 is the tall one\nb,-0.002,9.25\nc,3,-4\n"
    assert_array_equal(read(tmp_path, content), EXPECTED)


def test_equal_blocks_get_a_note(tmp_path):
    with pytest.warns(PeakonWarning, match="line 5: a second block begins"):
        assert len(read(tmp_path, "x p\n-5 2\n8 0.5\n\n-3 2.1\n8.5 0.4\n")[0]) == 4


def test_a_last_row_may_be_a_sum_by_chance(tmp_path):
    with pytest.warns(PeakonWarning, match="line 5: this row is read, but is the total"):
        found = read(tmp_path, "p,x\n1,1\n2,2\n3,4\n6,7\n")
    assert_array_equal(found, [[6, 3, 2, 1], [7, 4, 2, 1]])
    assert_array_equal(read(tmp_path, "p,x\n1,2\n2,4\n3,6\n"), [[3, 2, 1], [6, 4, 2]])


def test_samples_of_a_wave_at_several_times_give_the_last(tmp_path):
    (tmp_path / "t").write_text("t,x,u\n0,0,1\n0,1,2\n5,0,3\n5,1,4\n")
    u, x, _, clock, at, *_ = read_wave(tmp_path / "t")
    assert (u.tolist(), x.tolist(), clock, at) == ([4, 3], [1, 0], "t", 5)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        ("p,1,2\nx,5,0\n", "stand in rows. Transpose"),
        ("p,x\n1,5,14\n1,25,9\n", "line 2: 3 cells under a header of 2.* decimal commas"),
        ("p,x\n2,14,0.5\n1.5,9,0.2\n3,4,0.1\n", "line 2: 3 cells under a header of 2"),
        ("# p x\n2 -1 3\n-5 5 8\n", "line 2: 3 cells .* stand in rows: if so, transpose"),
        ("# p x\n2 -1 3 4\n-5 5 8 9\n", "line 2: 4 cells .* stand in rows: if so, transpose"),
        ("10^(-3) *\np x\n1 2\n", "line 1: .* is a scale factor"),
        ("× 10³,\np,x\n1,2\n", "line 1: .* is a scale factor"),
        ("p x\nA = 1.0D+03  *\n1 2\n", "line 2: .* is a scale factor"),
        ("# p\n1 2\n# x\n5 0\n", "line 3: p and x are saved apart"),
        ("p,x\n1/0,2\n", "line 2: '1/0' is not a number"),
        ("t,p,x\n0,1,2\n0,2,5\n1,1,3\n1,2,7\n", "line 4: the column t shows .* several states"),
        ("t,i,p,x\n0,1,1,5\n0,1,1,6\n", "does not hold each of the peakons"),
        ("1 14\n2 9\n", "line 1: no header"),
        ("1,14\np,x\n2,9\n", "line 1: no header"),
        ("p,x\n", "no rows"),
        ("p,x,q\n1,2,3\n", "line 1: columns 2 and 3 both name x"),
        ("p,x\n1,2\n1,5,3\n", "line 3: 3 cells under a header of 2"),
        ("p,x\n1,2\n3\n", "line 3: the cell is empty"),
        ("p,x\n1,2\nnan,3\n", "line 3: 'nan' is not a number"),
        ("p,x\n1,2\n#N/A,3\n", "line 3: '#N/A' is not a number"),
        ("p,x\n1,2\n1_0,3\n", "line 3: '1_0' is not a number"),
        ("p,x\n1,1e999\n", "line 2: '1e999' is too large"),
        ("p,x\n1,2\n0,3\n", "line 3: the amplitude is zero"),
        ("p,x\n1,2\n5,7\n3,2\n", "lines 2 and 4: the positions are coincident"),
        ("p;x\n1,5;2\n1.5;3\n", "line 3: .* another decimal mark"),
        ("p\tx\n1\t1,234\n", "line 2: '1,234' is ambiguous"),
        ("p;x\n1;1.234\n", "line 2: '1.234' is ambiguous"),
        ('p,x,note\n1,2,"open\n3,4,b\n', "unclosed quote"),
        ("id,p,x\n#1,1,2\nb,3,4\n", "line 2: this could be a comment or a labelled row"),
        ("run id p x w\n1 2 3 4\n", "line 2: 4 cells under a header of 5"),
        ("p\tnote\t\tx\n1\t\t7\t2\n".replace("7", ""), "line 2"),
        ("p,x\n1,2\nx,p\n3,4\n", "line 3: a second header"),
        ("# amplitude and position\n1 2 -5\n", "line 1: no header .* --columns p,x"),
        ("name,p,x\na,2.25,-5.5\nb,-1.5,5\nTotal,0.75,-0.5\n", "line 4: 'Total' sums up"),
        ("p,x,name\n1,2,a\n2,4,b\n3,6,TOTAL\n", "line 4: 'TOTAL' sums up"),
        ("p,x\n[-2.0],[-5.0]\n1,2\n", "line 2: .* is not a number"),
        ("p,x\nNA,NA\n1,2\n", "line 2: 'NA' is not a number"),
        ("p,x\n1,2\nm/s,m\n", "line 3: 'm/s' is not a number"),
        ("i,p,x\n1,1,2\n2,1,3\n1,1,4\n2,1,5\n", "line 3: the column i shows"),
        ("t,i,p,x\n0,1,1,5\n0,2,2,0\n1,1,1,6\n", "line 4: the last state, at t = 1, .* 1 to 2"),
        ("1.0,2,1.5,6.5\n1.0,3,1.5,2.5\n", "line 2: the last state, at t = 1, .* 1 to 3"),
        ("t,i,p,x\n0,1,1,5\n?,1,1,6\n", "line 3: t must be a number"),
        ("x,u\n-1,0.3\n0,1\n", "samples of a wave, not peakons. Add --samples"),
        (b"PK\x03\x04\x14\0\0\0\x08\0", "not a text file"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*has no header")
def test_what_is_unclear_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=f"peakons.csv.*{message}"):
        read(tmp_path, content)


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(10**10)
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_peakons(tmp_path / "huge")
    monkeypatch.setattr(table, "MAX_TABLE_ROWS", 2)
    with pytest.raises(InputError, match="limit of 2 rows"):
        read(tmp_path, CLEAN)


def test_of_a_trajectory_past_the_limits_only_the_end_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(table, "MAX_TABLE_ROWS", 3)
    monkeypatch.setattr(table, "MAX_MEGABYTES", 1)
    rows = (f"{t / 1e5},{i},1.0,{-i}.0\n" for t in range(60_000) for i in (1, 2, 3))
    text = "t,i,p,x\n" + "".join(rows)
    last = "1.0,1,1.5,14.0\n1.0,2,-0.002,9.25\n1.0,3,3.0,-4.0\n"
    assert_array_equal(read(tmp_path, text + last), EXPECTED)
    with pytest.raises(InputError, match=r"line 180003: the last state, at t = 1, .* 1 to 3"):
        read(tmp_path, text + last[:33])


def test_a_long_trajectory_may_have_its_newest_state_first(tmp_path):
    rows = (f"{t}.0,{i},1.0,{t - i}.0\n" for t in range(30_000, -1, -1) for i in (1, 2))
    (tmp_path / "t").write_text("t,i,p,x\n" + "".join(rows))
    with pytest.warns(PeakonWarning, match="farthest from 0"):
        state = read_peakons(tmp_path / "t")
    assert (state.at, state.before.at, state.x.tolist()) == (30_000, 29_999, [29_999, 29_998])
