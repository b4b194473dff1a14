"""The notebook runner, the claim ledger, the report and the command line."""
