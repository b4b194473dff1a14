include: "workflow/Snakefile"


# An include keeps its default target to itself.
workflow.default_target = workflow.default_target or rules.all.rule.name
