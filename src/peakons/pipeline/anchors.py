"""The places on a notebook's page to which `#equation-24` and `#theorem-5.4` lead."""

import re
from html import unescape

from peakons.pipeline.slips import TAG, as_pattern, proof_opening

BOX = re.compile(r'<blockquote id="checks-(?P<id>[^"]+)".*?<b>(?P<title>.*?)</b>', re.DOTALL)


def anchored(body: str) -> str:
    """The page's body, with an anchor for each equation and claim that has none yet."""
    places = _equations(body) | _claims(body)
    # From the end, so that an insertion moves none of the places still to come.
    for name in sorted(places, key=places.__getitem__, reverse=True):
        if f'id="{name}"' not in body:
            place = places[name]
            body = f'{body[:place]}<span id="{name}" class="anchor"></span>{body[place:]}'
    return body


def _equations(body: str) -> dict[str, int]:
    """Where each numbered equation is first displayed."""
    places: dict[str, int] = {}
    for tag in TAG.finditer(body):
        display_start = body.rfind("$$", 0, tag.start())
        if display_start >= 0:
            places.setdefault(f"equation-{tag[1]}", display_start)
    return places


def _claims(body: str) -> dict[str, int]:
    """Where each claim is stated, or else where the text that leads up to its box begins."""
    places: dict[str, int] = {}
    previous_box = 0
    for box in BOX.finditer(body):
        place = _statement(body, unescape(box["title"]))
        if place is None:
            place = _lead_in(body, previous_box, box.start())
        places.setdefault(box["id"], place)
        previous_box = box.end()
    return places


def _statement(body: str, title: str) -> int | None:
    """The first paragraph with the title in bold, or else the one that opens its proof."""
    for pattern in (f"{as_pattern(title)}[.,:]?", proof_opening(title)):
        if bold := re.search(f"<strong>{pattern}</strong>", body):
            return max(body.rfind("<p>", 0, bold.start()), 0)
    return None


def _lead_in(body: str, start: int, end: int) -> int:
    """The last heading between `start` and `end`, or the first prose there, or else `end`."""
    last_heading = body.rfind("<h2", start, end)
    first_prose = body.find('<div class="prose"', start, end)
    place = max(last_heading, first_prose)
    return end if place < 0 else place
