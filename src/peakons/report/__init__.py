"""The report, made from what the notebooks recorded. No notebook runs any of this."""
