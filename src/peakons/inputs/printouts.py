"""Printed matrices and saved variables, which look like tables but would be read wrongly."""

import re
from pathlib import Path

from peakons.inputs.cells import DELIMITERS, MAX_PREAMBLE
from peakons.inputs.header import PLAIN_NAMES
from peakons.numerics.errors import InputError

FACTOR = r"\d[-+\d.eEdD^()⁻⁰¹²³⁴-⁹]*"
SCALE = re.compile(
    rf"""(?:\w+\s*=\s*)? {FACTOR} \s* [*×]    # 1.0e+03 *, 10^(-3) * or A = 10³ ×
       | [*×x] \s* (?=10|1e|1\.0+e) {FACTOR}  # × 10^3
    """,
    re.VERBOSE,
)


def refuse_scale(path: Path, lines: list[str]) -> None:
    """Refuse a factor on a line of its own. It is not applied, as such a printout drops digits."""
    for number, line in enumerate(lines[:MAX_PREAMBLE], 1):
        bare = line.strip(DELIMITERS + '"').strip()
        if SCALE.fullmatch(bare):
            raise InputError(
                f"{path}, line {number}: {bare!r:.40} is a scale factor for the numbers below it, "
                "and a matrix that is printed so has lost digits. Save the numbers themselves, in "
                "MATLAB or Octave with save('peakons.txt', 'A', '-ascii', '-double')"
            )


def refuse_separate_variables(path: Path, lines: list[str], value: str, first_line: int) -> None:
    """Refuse a file that lists one variable after another, unless the last has all the rows.

    `first_line` is that of the first row, or 0 if there is none.
    """
    # A variable begins where Octave names it, or at a line such as "# p" or "x =".
    label = re.compile(rf"[#%\s]*({PLAIN_NAMES[value]}|{PLAIN_NAMES['x']})[\s=:]*", re.I)
    starts: dict[str, int] = {}
    previous = ""
    for number, line in enumerate(lines, 1):
        if line.startswith("# type: ") and previous.startswith("# name: "):
            starts[previous.removeprefix("# name: ").strip()] = number - 1
        elif match := label.fullmatch(line):
            starts[match[1]] = number
        previous = line

    if len(starts) > 1 and max(starts.values()) > first_line:
        one, other, *_ = starts
        raise InputError(
            f"{path}, line {starts[other]}: {one:.40} and {other:.40} are saved apart, one after "
            f"the other. Save {value} and x as the columns of one table: in Octave with "
            f"csvwrite('peakons.csv', [{value}(:), x(:)]). Then give --columns {value},x"
        )
