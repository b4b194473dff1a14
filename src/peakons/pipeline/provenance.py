"""Where a build came from."""

import json
import re
import subprocess
from importlib.metadata import distribution

from peakons.paths import PROJECT

# `git archive` writes the commit into this file, as .gitattributes asks.
ARCHIVED_COMMIT = "workflow/archived-commit.txt"


def commit() -> str:
    """The commit of a clone, of a source archive, or of a package installed from git."""
    if (PROJECT / ".git").exists():
        return _of_the_clone()
    return _of_the_archive() or _of_the_install() or "not recorded: not built from git"


def _of_the_clone() -> str:
    describe = ["describe", "--always", "--abbrev=40", "--exclude=*", "--dirty= (with edits)"]
    try:
        git = subprocess.run(["git", "-C", PROJECT, *describe], capture_output=True, text=True)
    except OSError:
        return "not recorded: this is a clone, but git could not be run"
    complaint = git.stderr.partition("\n")[0]
    return git.stdout.strip() or f"not recorded: git said {complaint}"


def _of_the_archive() -> str | None:
    path = PROJECT / ARCHIVED_COMMIT
    text = path.read_text().strip() if path.exists() else ""
    return text if re.fullmatch("[0-9a-f]{40,}", text) else None


def _of_the_install() -> str | None:
    origin = json.loads(distribution("peakons").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id")
