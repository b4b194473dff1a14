"""Passages: equations and sentences that are typed once, and shown wherever they are needed."""

import re

from peakons.paths import TEMPLATES

PASSAGES = TEMPLATES / "passages"
INCLUDE = re.compile(r"""\{%\s*include\s+["'](?P<name>[^"']+)["']\s*%\}""")


def passages() -> dict[str, str]:
    """The text of each passage, under its file's name."""
    return {path.name: path.read_text(encoding="utf-8").strip() for path in PASSAGES.glob("*.md")}


def with_passages(markdown: str) -> str:
    """Put each passage in place of its `{% include "NAME.md" %}`. An unknown name stays."""
    texts = passages()
    return INCLUDE.sub(lambda include: texts.get(include["name"], include[0]), markdown)
