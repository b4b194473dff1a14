import numpy as np
import pytest
from numpy.testing import assert_array_equal

from peakons.inputs import table
from peakons.inputs.text import InputError

CLEAN = "p,x\n1.5,14\n-0.002,9.25\n3,-4\n"
EXPECTED = [[1.5, -0.002, 3], [14, 9.25, -4]]


def read(tmp_path, content):
    path = tmp_path / "peakons.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return table.read_peakons(path)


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
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, content):
    assert_array_equal(read(tmp_path, content), EXPECTED)


@pytest.mark.parametrize("delimiter", " ,")
def test_savetxt(tmp_path, delimiter):
    np.savetxt(tmp_path / "t", np.transpose(EXPECTED), delimiter=delimiter, header=f"p{delimiter}x")
    assert_array_equal(table.read_peakons(tmp_path / "t"), EXPECTED)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: no header"),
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
        (b"PK\x03\x04\x14\0\0\0\x08\0", "not a text file"),
    ],
)
def test_what_is_unclear_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=f"peakons.csv.*{message}"):
        read(tmp_path, content)


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(10**10)
    with pytest.raises(InputError, match="limit of 100 MB"):
        table.read_peakons(tmp_path / "huge")
    monkeypatch.setattr(table, "MAX_ROWS", 2)
    with pytest.raises(InputError, match="limit of 2 rows"):
        read(tmp_path, CLEAN)
