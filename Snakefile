include: "workflow/Snakefile"
workflow.default_target = "all"  # an include keeps its own default to itself
