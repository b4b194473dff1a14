"""Running notebooks and batches, and making the report and the snapshot."""
