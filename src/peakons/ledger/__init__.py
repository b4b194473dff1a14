"""Checks, verdicts, and what a notebook records."""
