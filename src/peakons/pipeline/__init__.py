"""Running notebooks and batches, and deciding which of them are due."""
