"""What a build prints. Snakemake's log file, a dry run and --verbose keep all the detail.

Snakemake does not promise the fields of its records. One that lacks any is printed as usual.
"""

import logging
from contextlib import suppress
from pathlib import Path

HIDDEN_EVENTS = ("job_started", "job_info", "job_finished")
CHATTER = ("Select jobs", "Removing output files", "RuleException", "Job failed, going on")
LINES_OF_A_LOG = 12


class Brief(logging.Formatter):
    """A line for each finished job, and the end of each failed job's log."""

    def __init__(self, usual: logging.Formatter) -> None:
        self.usual = usual
        self.messages: dict[object, str] = {}  # by the job's id
        self.last_finished = ""

    def filter(self, record: logging.LogRecord) -> bool:
        """Whether to print the record. It notes what the hidden ones say about their jobs."""
        fields = vars(record)
        event = fields.get("event")
        if event == "job_info":
            message = fields.get("rule_msg") or fields.get("rule_name", "")
            self.messages[fields.get("jobid")] = message
        elif event == "job_finished":
            self.last_finished = self.messages.get(fields.get("job_id"), "")
        return event not in HIDDEN_EVENTS and not str(record.msg).startswith(CHATTER)

    def format(self, record: logging.LogRecord) -> str:
        fields = vars(record)
        with suppress(KeyError, TypeError):
            if fields["event"] == "progress":
                return f"[{fields['done']}/{fields['total']}] {self.last_finished}"
            if fields["event"] == "job_error" and (lines := _last_lines(fields["log"])):
                head = f"Error in rule {fields['rule_name']}. Its log is {', '.join(fields['log'])}"
                return "\n  ".join([head, *lines])
        return self.usual.format(record)


def _last_lines(logs: list[str]) -> list[str]:
    lines = []
    for log in map(Path, logs):
        if log.is_file():
            lines += log.read_text("utf-8", errors="replace").splitlines()
    return lines[-LINES_OF_A_LOG:]


def be_brief(logger: logging.Logger) -> None:
    is_verbose = logger.level <= logging.DEBUG
    if is_verbose:
        return
    for handler in logger.handlers:
        if not isinstance(handler, logging.FileHandler) and handler.formatter:
            brief = Brief(handler.formatter)
            handler.setFormatter(brief)
            handler.addFilter(brief)
