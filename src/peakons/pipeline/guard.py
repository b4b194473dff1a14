"""Under `peakons replicate`, the folder may hold a user's files."""

import json
import os
from collections.abc import Iterable
from pathlib import Path

from peakons.numerics.errors import InputError
from peakons.pipeline.digests import checksum
from peakons.pipeline.draft import Draft
from peakons.pipeline.jobs import RESULTS
from peakons.presentation.files import write_text

MANIFEST = RESULTS / ".peakons-files.json"


class Guard:
    """Keeps a build off files that it did not write, or that were edited since.

    The manifest maps each file to its checksum, or to null while a build may be writing it.
    """

    def __init__(self, planned: list[str], drafts: Iterable[Draft] = ()) -> None:
        self.planned = planned
        self.drafts = list(drafts)
        self.known = json.loads(MANIFEST.read_text()) if MANIFEST.exists() else {}

    def refuse_to_overwrite(self) -> None:
        for path in map(Path, self.planned):
            if os.path.lexists(path) and not self._is_ours(path):
                raise _in_the_way(path)
            for parent in path.parents:
                if parent.is_file():
                    raise InputError(f"{parent.absolute()}: a build needs a folder here. Move it")
        for draft in self.drafts:
            if strangers := self._in_place_of(draft):
                raise _in_the_way(strangers[0])

    def begin(self) -> None:
        write_text(MANIFEST, json.dumps(self.known | dict.fromkeys(self.planned)))

    def end(self) -> None:
        others = {name: value for name, value in self.known.items() if name not in self.planned}
        made = {name: checksum(Path(name)) for name in self.planned if Path(name).is_file()}
        write_text(MANIFEST, json.dumps(others | made))

    def _is_ours(self, path: Path) -> bool:
        if str(path) not in self.known or path.is_symlink() or not path.is_file():
            return False
        return self.known[str(path)] in (None, checksum(path))

    def _in_place_of(self, draft: Draft) -> list[Path]:
        """A job that never ran here has left nothing, whatever it looks like."""
        has_run = f"{draft.folder}.log" in self.known
        if has_run:
            return draft.in_the_way()
        places = [draft.folder, draft.failure_page, draft.failure_note]
        return [path for path in places if os.path.lexists(path)]


def _in_the_way(path: Path) -> InputError:
    return InputError(
        f"{path.absolute()}: a build would overwrite this, and no build left it so. "
        "Move it, or replicate into another folder"
    )
