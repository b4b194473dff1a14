"""Where a build came from."""

import json
import subprocess
from importlib.metadata import distribution

from peakons.paths import PROJECT


def commit() -> str:
    if (PROJECT / ".git").exists():
        describe = ["describe", "--always", "--abbrev=40", "--exclude=*", "--dirty= (with edits)"]
        try:
            git = subprocess.run(["git", "-C", PROJECT, *describe], capture_output=True, text=True)
        except OSError:
            return "not recorded: this is a clone, but git could not be run"
        return git.stdout.strip() or "not recorded: git said " + git.stderr.partition("\n")[0]
    origin = json.loads(distribution("peakons").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "not recorded: not built from git")
