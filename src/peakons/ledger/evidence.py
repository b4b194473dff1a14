"""What a notebook shows its reader and hands to the workflow."""

import io
import json
import re
from base64 import b64encode
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from IPython.display import display

import peakons
from peakons.ledger.checks import Check, NoVerdict, claim_record
from peakons.presentation.files import write_text
from peakons.presentation.pages import render
from peakons.presentation.tables import Table

if TYPE_CHECKING:
    from peakons.presentation.style import Figure

KINDS = ("claims", "notes", "figures", "tables", "animations")
PUNCTUATION = re.compile(r"[^\w\s]")


class Evidence:
    """Displays each result, and saves it under `folder` unless that is None."""

    def __init__(self, folder: str | None) -> None:
        self.folder = Path(folder) if folder else None
        self.record: dict[str, list[dict[str, Any]]] = {kind: [] for kind in KINDS}

    def claim(
        self,
        name: str,
        statement: str,
        *checks: Check,
        title: str = "",
        rests_on: Sequence[str] = (),
        equations: Sequence[int] = (),
        proved_in_words: bool = False,
        ours: bool = False,
    ) -> None:
        """`rests_on` names the claims that it assumes, and `equations` the numbers it checks.

        `proved_in_words` says that the notebook proves it with no step checked by SymPy.
        `ours` marks a theorem that is not the paper's, in its statement and in the graph.
        """
        if ours:
            statement = f"Ours, not the paper's. {statement}"
        title = title or name.replace("-", " ").capitalize()
        entry = claim_record(name, title, statement, checks, proved_in_words)
        entry |= {"rests_on": list(rests_on), "equations": list(equations), "ours": ours}
        _show(render("claim.html", claim=entry), f"{title}: {entry['verdict']}")
        self._keep("claims", entry)

    def outcome(self, name: str, title: str, statement: str, result: Check | NoVerdict) -> None:
        """A claim, or a note in its place if this run gives no verdict."""
        if isinstance(result, Check):
            self.claim(name, statement, result, title=title)
        else:
            self.note(name, title, result)

    def note(self, name: str, title: str, why: NoVerdict) -> None:
        """A statement that gets no verdict, so config/paper.yaml expects none of it."""
        entry = {"id": name, "title": title, "status": why.status, "reason": why.reason}
        _show(render("note.html", note=entry), f"{title}: {why.status}")
        self._keep("notes", entry)

    def figure(self, name: str, figure: "Figure", caption: str = "") -> None:
        """`caption` defaults to the figure's own. The record keeps what the figure holds."""
        from peakons.presentation.contents import contents
        from peakons.presentation.style import save

        png = io.BytesIO()
        save(figure, png, "png")
        if self.folder:
            self._path("figures", f"{name}.png").write_bytes(png.getvalue())
            save(figure, self._path("figures", f"{name}.pdf"), "pdf")
        caption = caption or figure.caption
        self._captioned("figures", name, caption, {"image/png": _as_text(png.getvalue())})
        self._keep("figures", {"name": name, "caption": caption, "holds": contents(figure)})

    def table(self, name: str, table: Table, caption: str) -> None:
        if self.folder:
            write_text(self._path("tables", f"{name}.csv"), table.csv())
            write_text(self._path("tables", f"{name}.tex"), table.latex())
        html = table._repr_html_()
        self._captioned("tables", name, caption, {"text/html": html})
        self._keep("tables", {"name": name, "caption": caption, "html": html})

    def trajectory(self, name: str, result: Any) -> None:
        """Saved as CSV, and not shown."""
        if self.folder:
            peakons.write_csv(result, self._path("tables", f"{name}.csv"))

    def animation(
        self, name: str, result: Any, caption: str, x_range: tuple[float, float] | None = None
    ) -> None:
        """Where no script runs, the last state stands in for it."""
        from peakons.presentation.animation import animation
        from peakons.presentation.motion import Motion

        html = animation(Motion(result, x_range))
        last_state = peakons.plot(result, states=[-1], x_range=x_range)
        still = _as_text(last_state._repr_png_())
        forms = {"image/png": still, "text/html": render("still.html", still=still, player=html)}
        self._captioned("animations", name, caption, forms)
        self._keep("animations", {"name": name, "caption": caption, "html": html})

    def heading(self, text: str) -> None:
        """A user's words, as text."""
        _show(render("heading.html", text=text), text)

    def _captioned(self, kind: str, name: str, caption: str, forms: dict[str, str]) -> None:
        """Show a result, given in `forms` by media type, and then show and save its caption.

        A viewer shows one form of each output, so the caption is an output of its own.
        """
        about = {"anchor": f"{kind}-{name}", "caption": caption, "image/png": {"alt": caption}}
        display(forms | {"text/plain": name}, raw=True, metadata=about)
        _show(render("caption.html", caption=caption, kind=kind), caption)
        if self.folder:
            write_text(self._path("captions", f"{kind}-{name}.rst"), _for_snakemake(caption))

    def _keep(self, kind: str, entry: dict[str, Any]) -> None:
        """Add to the record, and save all of it, as no entry is known to be the last."""
        self.record[kind].append(entry)
        if self.folder:
            write_text(self.folder / "record.json", json.dumps(self.record, allow_nan=False))

    def _path(self, kind: str, name: str) -> Path:
        assert self.folder
        (self.folder / kind).mkdir(parents=True, exist_ok=True)
        return self.folder / kind / name


def _show(html: str, plain: str) -> None:
    display({"text/html": html, "text/plain": plain}, raw=True)


def _as_text(png: bytes) -> str:
    return b64encode(png).decode()


def _for_snakemake(caption: str) -> str:
    """`snakemake --report` reads a caption as Jinja and then as reStructuredText, so escape it."""
    one_line = " ".join(caption.split())
    return PUNCTUATION.sub(r"\\\g<0>", one_line) + "\n"
