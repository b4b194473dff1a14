"""A table's lines: which are comments, and how the others part into cells."""

import csv
import re
from collections.abc import Iterable, Iterator

DELIMITERS = "\t;,| "  # in the order in which they are tried
MAX_PREAMBLE = 1000  # lines in which the header and the first row are looked for
MAX_LINE = 100_000  # characters of a line that are looked at in that search

# A spreadsheet's #N/A, #DIV/0! or #### is a broken cell, not a comment.
BROKEN_CELL = r"N/A|NV\b|[A-Z/0]+[!?]|#+\s*[,;\t]\s*[-+\d]"
COMMENT = re.compile(rf'\s*"?(?:#(?!{BROKEN_CELL})|%|//|!)')
REMARK = re.compile(r"(?<=\d)\s+# .*")  # a comment after a row's last number
RULE = re.compile(r"(?=.*(?:---|===|\| ?:?-))[-=+:|\s]*$|```")  # as Markdown draws them


def rows_of(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    """The cells of each row. A quoted cell may span lines; an unclosed one raises csv.Error."""
    # Space after a closing quote is harmless, but strict reading, which finds open quotes, balks.
    padded_quote = re.compile(rf'" +(?={re.escape(delimiter)}|$)')

    def tidied(line: str) -> str:
        if '"' not in line:
            line = REMARK.sub("", line)
        if delimiter == " ":
            line = " ".join(line.split())
        return padded_quote.sub('"', line) + "\n"

    reader = csv.reader(map(tidied, lines), delimiter=delimiter, skipinitialspace=True, strict=True)
    for row in reader:
        yield [cell.strip() for cell in row]


def cells(line: str, delimiter: str) -> list[str]:
    """The cells of one line, or none if its quotes do not fit this delimiter."""
    try:
        return next(rows_of([line[:MAX_LINE]], delimiter))
    except csv.Error:
        return []


def trimmed(row: list[str]) -> list[str]:
    """The row without the empty cells at its end."""
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]
