"""The paper's map (24): `evolve`, its step, its two sets of variables, and its limits."""
