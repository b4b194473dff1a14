"""The counts that the front page and the article quote."""

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from peakons.report.verify import Record

PAPERS_FIGURE = re.compile(r"figure\d+")  # our own figures have other names


@dataclass(frozen=True)
class Tally:
    figures: int
    # Of the numbers that the paper prints:
    printed: int
    agreeing: int
    digits: int  # to which all of those agree
    noise: int
    # Of its numbered statements:
    numbered: int
    as_printed: int
    repaired: list[str]  # their titles
    proved_with_sympy: int
    proved_in_words: int

    @property
    def proved(self) -> int:
        return self.proved_with_sympy + self.proved_in_words


def tally(records: list[Record], numbered: list[Record], results: Path) -> Tally:
    figures = [figure["name"] for record in records for figure in record["figures"]]
    with (results / "tables" / "printed_values.csv").open(encoding="utf-8") as table:
        printed = list(csv.DictReader(table))
    errors = [float(row["rel_error"]) for row in printed if row["verdict"] == "holds"]
    worst = max([*errors, math.ulp(1)])
    repaired = [claim for claim in numbered if claim["verdict"] == "holds-with-correction"]
    return Tally(
        figures=sum(bool(PAPERS_FIGURE.fullmatch(name)) for name in figures),
        printed=len(printed),
        agreeing=len(errors),
        digits=math.floor(-math.log10(worst)),
        noise=sum(row["verdict"] == "rounding-dependent" for row in printed),
        numbered=len(numbered),
        as_printed=sum(claim["verdict"] == "holds" for claim in numbered),
        repaired=[claim["title"] for claim in repaired],
        proved_with_sympy=sum(claim["proof"] == "words and SymPy" for claim in numbered),
        proved_in_words=sum(claim["proof"] == "words" for claim in numbered),
    )
