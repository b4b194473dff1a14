"""Trains of peakons on which to try an eigenvalue algorithm, and their eigenvalues to 17 digits."""

from decimal import Decimal, localcontext

import numpy as np

from peakons.numerics.arguments import Floats


def trains(size: int, seed: int = 0) -> dict[str, tuple[Floats, Floats]]:
    """p and descending x, by name."""
    random = np.random.default_rng(seed)
    p, gaps, ones = random.uniform(0.5, 3, size), random.uniform(0.5, 3, size), np.ones(size)
    kinds = {
        "random": (p, gaps),
        "equal": (ones, ones),
        "crowded": (p, gaps / 1000),
        "eight decades of amplitude": (10 ** random.uniform(-8, 0, size), gaps),
        "nearly double eigenvalues": (1 + np.abs(np.arange(size) - size // 2) / 10, 3 * ones),
        "one tight cluster": (ones, 40 * ones),
        "mixed signs": (random.normal(size=size), gaps),
    }
    return {name: (p, -gaps.cumsum()) for name, (p, gaps) in kinds.items()}


def largest_errors(p: Floats, x: Floats, spectra: list[Floats], every: int = 1) -> list[float]:
    """The largest relative error in each descending spectrum, at every so many eigenvalues.

    The exact ones are bisected in 60-digit decimals, within 1e-8 of the first spectrum. With T for
    equation (6) at unit amplitudes, the negative pivots of T - diag(p)/s count the σ beyond s.
    """
    decimals = np.vectorize(Decimal, otypes=[object])
    rank = np.arange(len(p))
    outer = np.where(spectra[0] > 0, rank, rank[::-1])[::every]  # how many σ lie beyond each
    with localcontext(prec=60):
        e = [Decimal(0), *np.exp(np.diff(decimals(x))), Decimal(0)]
        guess = decimals(spectra[0][::every])
        near, far = guess * (1 - Decimal("1e-8")), guess * (1 + Decimal("1e-8"))
        for _ in range(31):
            middle = (near + far) / 2
            lambdas, pivots, beyond = 1 / middle, Decimal(1), 0
            for p_i, ahead, behind in zip(decimals(p), e, e[1:]):
                diagonal = (1 - ahead * behind) / ((1 - ahead) * (1 - behind))
                pivots = diagonal - p_i * lambdas - ahead / (1 - ahead) ** 2 / pivots
                beyond += np.less(pivots, 0)
            is_further = beyond > outer
            near, far = np.where(is_further, middle, near), np.where(is_further, far, middle)
        return [float(np.abs(decimals(found[::every]) / far - 1).max()) for found in spectra]
