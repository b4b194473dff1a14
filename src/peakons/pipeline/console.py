"""What a build prints. Snakemake's log file, a dry run and --verbose keep all the detail."""

import logging
from pathlib import Path

from snakemake_interface_logger_plugins.common import LogEvent

HIDDEN = (LogEvent.JOB_STARTED, LogEvent.JOB_INFO, LogEvent.JOB_FINISHED)
CHATTER = ("Select jobs", "Removing output files", "RuleException", "Job failed, going on")


class Brief(logging.Formatter):
    """A line for each finished job, and the end of each failed job's log."""

    def __init__(self, usual: logging.Formatter) -> None:
        self.usual, self.finished = usual, ""
        self.messages: dict[int, str] = {}

    def format(self, record: logging.LogRecord) -> str:
        fields = vars(record)
        match fields.get("event"):
            case LogEvent.PROGRESS:
                return f"[{fields['done']}/{fields['total']}] {self.finished}"
            case LogEvent.JOB_ERROR:
                logs = [Path(name) for name in fields["log"] if Path(name).is_file()]
                lines = [line for log in logs for line in log.read_text("utf-8").splitlines()]
                head = f"Error in rule {fields['rule_name']}. Its log is {', '.join(fields['log'])}"
                return "\n  ".join([head, *lines[-12:]]) if lines else self.usual.format(record)
        return self.usual.format(record)

    def filter(self, record: logging.LogRecord) -> bool:
        fields = vars(record)
        if (event := fields.get("event")) == LogEvent.JOB_INFO:
            self.messages[fields["jobid"]] = fields["rule_msg"] or fields["rule_name"]
        elif event == LogEvent.JOB_FINISHED:
            self.finished = self.messages.get(fields["job_id"], "")
        return event not in HIDDEN and not str(record.msg).startswith(CHATTER)


def be_brief(logger: logging.Logger) -> None:
    for handler in logger.handlers if logger.level > logging.DEBUG else ():
        if not isinstance(handler, logging.FileHandler) and handler.formatter:
            handler.setFormatter(brief := Brief(handler.formatter))
            handler.addFilter(brief)
