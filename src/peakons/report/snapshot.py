"""results/reference: refresh it from a build, or compare it with one.

Another processor may round otherwise, so both go by what a file says and not by its bytes.
"""

import csv
import json
import math
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import nbformat

from peakons.paths import PROJECT
from peakons.pipeline.digests import digest
from peakons.pipeline.jobs import RESULTS
from peakons.presentation.cells import NUMBER
from peakons.presentation.files import replacing, write_text
from peakons.report import verify

REFERENCE = RESULTS / "reference"
ARTICLE = REFERENCE / "article.pdf"
ARTICLE_WORDS = REFERENCE / "article.digest"  # lets us judge the PDF with no LaTeX

TABLE_TOLERANCE = 1e-12  # relative
FIGURE_TOLERANCE = 2e-6  # relative: the last of the seven digits that a figure's record keeps
ABSOLUTE_TOLERANCE = 1e-10  # the rounding of the largest x behind any table

LINK_TO_A_PAGE = re.compile(r"\[(?P<text>[^][]*)\]\((?P<page>[\w./-]+)\.html[^)]*\)")
NUMERAL = re.compile(r"[-−]?\d[\d.]*(e[-+−]?\d+|\s*\\times\s*10\^\{?-?\d+\}?)?")
LATEX_COMMENT = re.compile(r"(?<!\\)%.*")


class Copy(NamedTuple):
    """A file of this build, as the snapshot would keep it."""

    place: Path
    content: bytes


def main(action: str, *names: str) -> None:
    files = [Path(name) for name in names]
    if action == "refresh":
        refresh(files)
    elif found := list(differences(files)):
        sys.exit("\n".join([*found, "If this is meant, run `snakemake --cores 4 reference`."]))
    for path in leftovers(files):
        print(f"{path} is no part of the snapshot, and is left alone.")
    if _article_is_current(files):
        print(f"{REFERENCE} matches this build: its verdicts, figures, tables and notebooks.")
    else:
        print(f"{REFERENCE} matches this build, except for article.pdf, which needs pdflatex.")


def differences(files: list[Path]) -> Iterator[str]:
    """A PNG is there to be looked at. It is judged by what its figure holds, not by its pixels."""
    for name, (was, now) in _changes("verdicts", verdicts()).items():
        yield f"{name}: the verdict was {was} and is {now}"
    for part, (was, now) in _changes("figures", figures(files)).items():
        yield f"{part} was {was} and is {now}"
    for copy in _copies(files):
        if not copy.place.exists():
            yield f"{copy.place} is missing"
        elif not _agrees(copy):
            yield f"{copy.place} differs from this build"
    if not _article_is_current(files):
        yield f"{ARTICLE} is missing or out of date"


def refresh(files: list[Path]) -> None:
    """Write what has changed, and each file that shows it. All else keeps its bytes."""
    new_verdicts = _refresh_listing("verdicts", verdicts())
    new_parts = _refresh_listing("figures", figures(files))
    copies = _copies(files)
    outdated = [copy for copy in copies if not _agrees(copy) or _has_new_words(copy)]

    changed = {part.partition(":")[0] for part in new_parts}
    changed |= {copy.place.stem for copy in outdated if copy.place.suffix == ".csv"}
    for record in _records(files):
        if changed & {item["name"] for item in record["figures"] + record["tables"]}:
            changed.add(record.get("name", ""))
    outdated += [copy for copy in copies if copy.place.stem in changed]

    for copy in outdated:
        _write(copy)
    if new_verdicts or changed or not _article_is_current(files):
        _refresh_article(files)


def leftovers(files: list[Path]) -> list[Path]:
    """Files of a user's, or of a notebook that has gone. We cannot tell which, so they stay."""
    ours = {ARTICLE, ARTICLE_WORDS, _listing("verdicts"), _listing("figures")}
    ours |= {_place(path) for path in files}
    return sorted(path for path in REFERENCE.rglob("*") if path.is_file() and path not in ours)


def same(a: object, b: object, relative: float) -> bool:
    """Numbers agree by tolerance, also within lists, and text exactly."""
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(same(x, y, relative) for x, y in zip(a, b))
    if isinstance(a, float) and isinstance(b, float):
        return math.isclose(a, b, rel_tol=relative, abs_tol=ABSOLUTE_TOLERANCE)
    return a == b


# The two listings, verdicts.json and figures.json.


def verdicts() -> dict[str, str]:
    claims = json.loads((RESULTS / "claims.json").read_text(encoding="utf-8"))["claims"]
    return {claim["id"]: claim["verdict"] for claim in claims if claim["part"] != "cases"}


def figures(files: list[Path]) -> dict[str, Any]:
    """The caption and each part of every figure in the notebooks' records among `files`."""
    recorded = [figure for record in _records(files) for figure in record["figures"]]
    listing: dict[str, Any] = {}
    for figure in sorted(recorded, key=lambda figure: figure["name"]):
        parts = {"caption": figure["caption"]} | figure["holds"]
        listing |= {f"{figure['name']}: {part}": held for part, held in parts.items() if held}
    return listing


def _records(files: list[Path]) -> list[verify.Record]:
    return verify.read_records(path for path in files if path.suffix == ".json")


def _listing(name: str) -> Path:
    return REFERENCE / f"{name}.json"


def _kept(name: str) -> dict[str, Any]:
    return json.loads(_listing(name).read_text("utf-8")) if _listing(name).exists() else {}


def _changes(name: str, now: dict[str, Any]) -> dict[str, tuple[Any, Any]]:
    """For each entry of a listing that has changed, what it was and what it is."""
    kept = _kept(name)
    pairs = {key: (kept.get(key), now.get(key)) for key in sorted(kept.keys() | now.keys())}
    return {key: pair for key, pair in pairs.items() if not same(*pair, FIGURE_TOLERANCE)}


def _refresh_listing(name: str, now: dict[str, Any]) -> list[str]:
    """Bring in the entries that have changed, one to a line, and return their keys."""
    changes = _changes(name, now)
    if changes:
        kept = _kept(name)
        entries = {key: now[key] if key in changes else kept[key] for key in now}
        compact = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
        lines = ",\n".join(f"{compact(key)}: {compact(value)}" for key, value in entries.items())
        write_text(_listing(name), f"{{\n{lines}\n}}\n")
    return list(changes)


# Copies of tables, pictures, Markdown pages and notebooks.


def as_kept(path: Path, files: list[Path]) -> Copy:
    """A notebook's animations leave their stills, and its links are made to work."""
    if path.suffix != ".ipynb":
        return Copy(_place(path), path.read_bytes())
    notebook = nbformat.read(path, 4)
    kept = [file.stem for file in files if file.suffix == ".ipynb"]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relinked(cell.source, kept)
        for output in cell.get("outputs", []):
            forms = output.get("data", {})
            if "image/png" in forms:
                forms.pop("text/html", None)
            if "text/markdown" in forms:
                forms["text/markdown"] = relinked(forms["text/markdown"], kept)
    return Copy(_place(path), f"{nbformat.writes(notebook)}\n".encode())


def relinked(markdown: str, kept: list[str]) -> str:
    """A repository has no pages. A link to one leads to its twin, or says that it needs a build."""

    def in_the_repository(link: re.Match[str]) -> str:
        text, page = link["text"], link["page"]
        if page in kept:
            return f"[{text}]({page}.ipynb)"
        if page in ("../errata", "../statements"):
            return f"[{text}]({page}.md)"
        if page == "../explore":
            return f"{text} (this needs a build; see [its manual](../../../docs/explorer.md))"
        if (PROJECT / "notebooks" / f"{page}.py").exists():
            return f"{text} (this needs a build; see [its source](../../../notebooks/{page}.py))"
        return f"{text} (this needs a build)"

    return LINK_TO_A_PAGE.sub(in_the_repository, markdown)


def _copies(files: list[Path]) -> list[Copy]:
    copied = (".csv", ".png", ".md", ".ipynb")
    return [as_kept(path, files) for path in files if path.suffix in copied]


def _place(path: Path) -> Path:
    folder = REFERENCE / "notebooks" if path.suffix == ".ipynb" else REFERENCE
    return folder / path.name


def _write(copy: Copy) -> None:
    copy.place.parent.mkdir(parents=True, exist_ok=True)
    with replacing(copy.place) as draft:
        draft.write_bytes(copy.content)


def _agrees(copy: Copy) -> bool:
    """A notebook by its sources, a table by its cells, and a text by all of it."""
    if not copy.place.exists():
        return False
    kept = copy.place.read_bytes()
    match copy.place.suffix:
        case ".ipynb":
            return _sources(kept) == _sources(copy.content)
        case ".csv":
            return same(_cells(kept), _cells(copy.content), TABLE_TOLERANCE)
        case ".png":
            return True  # figures.json speaks for it
    return kept == copy.content


def _has_new_words(copy: Copy) -> bool:
    """Whether a notebook's outputs now read otherwise, numbers aside."""
    if copy.place.suffix != ".ipynb":
        return False
    return _words_shown(copy.place.read_bytes()) != _words_shown(copy.content)


def _sources(notebook: bytes) -> list[list[str]]:
    return [cell["source"] for cell in json.loads(notebook)["cells"]]


def _words_shown(notebook: bytes) -> str:
    shown = []
    for cell in json.loads(notebook)["cells"]:
        for output in cell.get("outputs", []):
            shown += output.get("text", [])
            for form, lines in output.get("data", {}).items():
                if form.startswith("text/"):
                    shown += lines
    return NUMERAL.sub("#", "".join(shown))


def _cells(table: bytes) -> list[float | str]:
    cells = []
    for row in csv.reader(table.decode().splitlines()):
        if row[-1:] == ["rounding-dependent"]:
            del row[-2]  # the relative error of noise against noise
        cells += row
    return [float(cell) if NUMBER.fullmatch(cell) else cell for cell in cells]


# The article. Its source is always among the files, and its PDF only where there is LaTeX.


def _article_words(files: list[Path]) -> str | None:
    if RESULTS / "article.tex" not in files:
        return None
    source = LATEX_COMMENT.sub("", (RESULTS / "article.tex").read_text(encoding="utf-8"))
    return digest(NUMERAL.sub("#", source).split())


def _article_is_current(files: list[Path]) -> bool:
    words = _article_words(files)
    if words is None:
        return True
    return ARTICLE.exists() and ARTICLE_WORDS.exists() and words in ARTICLE_WORDS.read_text()


def _refresh_article(files: list[Path]) -> None:
    compiled = RESULTS / "article.pdf"
    if compiled in files:
        _write(Copy(ARTICLE, compiled.read_bytes()))
        write_text(ARTICLE_WORDS, f"{_article_words(files)}\n")
    else:
        ARTICLE_WORDS.unlink(missing_ok=True)  # so that `compare` finds the PDF out of date
