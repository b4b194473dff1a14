"""The one list of references, which the site and the article share."""

from dataclasses import dataclass

import yaml

from peakons.paths import TEMPLATES


@dataclass(frozen=True)
class Reference:
    number: int
    authors: str
    title: str
    where: str = ""
    remark: str = ""


def references() -> dict[str, Reference]:
    """By key, numbered in the order of the file."""
    listed = yaml.safe_load((TEMPLATES / "site" / "references.yaml").read_bytes())
    return {
        key: Reference(number, **fields)
        for number, (key, fields) in enumerate(listed.items(), start=1)
    }
