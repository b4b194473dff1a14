"""The peakon ODE (3): `solve`, and under it flights, legs and passes. See docs/method.md."""

from peakons.numerics.flow.train import double_step as double_step
