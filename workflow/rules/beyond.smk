# The notebooks that go beyond the paper.

notebook(
    "solver",
    figures(
        "solver_order",
        "solver_drift",
        "solver_collision",
        "solver_smooth_wave",
        "solver_extrapolation",
    ),
    tables("solver_order"),
)
notebook("eigenvalues", tables("eigenvalues"))
notebook(
    "convergence",
    figures("convergence", "mixed_signs", "leading_error"),
    given={"examples": STARTS},
)
notebook("semi_discrete", figures("semi_discrete"))
