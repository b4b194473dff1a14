"""Reading and checking what users write: tables, formulas, cases and config."""
