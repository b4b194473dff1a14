"""What a build prints. Snakemake's log file, a dry run and --verbose keep all the detail.

Snakemake does not promise the fields of its records. One that lacks any is printed as usual.
"""

import logging
from contextlib import suppress
from pathlib import Path

HIDDEN = ("job_started", "job_info", "job_finished")
CHATTER = ("Select jobs", "Removing output files", "RuleException", "Job failed, going on")


class Brief(logging.Formatter):
    """A line for each finished job, and the end of each failed job's log."""

    def __init__(self, usual: logging.Formatter) -> None:
        self.usual, self.finished = usual, ""
        self.messages: dict[object, str] = {}

    def format(self, record: logging.LogRecord) -> str:
        fields = vars(record)
        with suppress(KeyError, TypeError):
            if fields["event"] == "progress":
                return f"[{fields['done']}/{fields['total']}] {self.finished}"
            if fields["event"] == "job_error":
                logs = [Path(name) for name in fields["log"] if Path(name).is_file()]
                lines = [line for log in logs for line in log.read_text("utf-8").splitlines()]
                head = f"Error in rule {fields['rule_name']}. Its log is {', '.join(fields['log'])}"
                return "\n  ".join([head, *lines[-12:]]) if lines else self.usual.format(record)
        return self.usual.format(record)

    def filter(self, record: logging.LogRecord) -> bool:
        field = vars(record).get
        if field("event") == "job_info":
            self.messages[field("jobid")] = field("rule_msg") or field("rule_name", "")
        elif field("event") == "job_finished":
            self.finished = self.messages.get(field("job_id"), "")
        return field("event") not in HIDDEN and not str(record.msg).startswith(CHATTER)


def be_brief(logger: logging.Logger) -> None:
    for handler in logger.handlers if logger.level > logging.DEBUG else ():
        if not isinstance(handler, logging.FileHandler) and handler.formatter:
            handler.setFormatter(brief := Brief(handler.formatter))
            handler.addFilter(brief)
