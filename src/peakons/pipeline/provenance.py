"""Where a build came from."""

import json
import subprocess
from importlib.metadata import distribution

from peakons.presentation.pages import PROJECT


def commit() -> str:
    if (PROJECT / ".git").exists():
        describe = ["describe", "--always", "--abbrev=40", "--exclude=*", "--dirty= (with edits)"]
        try:
            return subprocess.check_output(
                ["git", "-C", PROJECT, *describe], text=True, stderr=subprocess.DEVNULL
            ).strip()
        except (OSError, subprocess.CalledProcessError):
            pass  # no git, or no commit yet
    origin = json.loads(distribution("peakons").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "not recorded: not built from git")
