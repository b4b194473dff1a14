"""The paper's formulas as printed, on any number type. No arithmetic is shared with the kernels.

Positions are carried as y = e^x, which keeps every formula algebraic. Lists count from 0.
"""
