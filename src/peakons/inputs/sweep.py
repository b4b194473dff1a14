"""A grid of sizes, steps and seeds, on random peakons."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, PlainValidator, model_validator

from peakons.inputs.model import Model, OneOrMore, Positive, Real, Reals, Whole, listed, whole
from peakons.numerics.arguments import Floats

MAX_CASES, MAX_BATCHES = 10**6, 2000


def _seeds(value: Any) -> int | list[int]:
    seeds = [whole(seed) for seed in listed(value)] if isinstance(value, list) else whole(value)
    if not seeds or np.min(seeds) < 0:
        raise ValueError("give a positive count of seeds, or a list of seeds from 0 up")
    return seeds


class Sweep(Model):
    """docs/clusters.md describes the keys."""

    n: Annotated[list[Annotated[Whole, Field(ge=1, le=1000)]], OneOrMore, Field(min_length=1)]
    delta: Reals
    seeds: Annotated[int | list[int], PlainValidator(_seeds)] = 1
    amplitudes: tuple[Real, Real] = (0.5, 2.0)
    gaps: tuple[Positive, Positive] = (0.5, 3.0)
    max_steps: Annotated[Whole, Field(ge=1, le=10**7)] = 10**5
    batch: Annotated[Whole, Field(ge=1)] = 500

    @model_validator(mode="after")
    def _is_not_too_large(self) -> Self:
        if self.amplitudes[0] > self.amplitudes[1] or self.gaps[0] > self.gaps[1]:
            raise ValueError("give amplitudes and gaps as [lowest, highest]")
        if self.size > MAX_CASES:
            raise ValueError(f"{self.size:,} cases is past the limit of {MAX_CASES:,}. Split it")
        if self.batches > MAX_BATCHES:
            raise ValueError(
                f"{self.batches:,} jobs is past the limit of {MAX_BATCHES:,}. Raise batch"
            )
        return self

    @property
    def size(self) -> int:
        seeds = self.seeds if isinstance(self.seeds, int) else len(self.seeds)
        return len(self.n) * len(self.delta) * seeds

    @property
    def batches(self) -> int:
        return -(-self.size // self.batch)

    def point(self, index: int) -> tuple[int, float, int]:
        """N, δ and the seed of one case."""
        rest, delta = divmod(index, len(self.delta))
        seed, size = divmod(rest, len(self.n))
        seed = seed if isinstance(self.seeds, int) else self.seeds[seed]
        return self.n[size], self.delta[delta], seed

    def peakons(self, size: int, seed: int) -> tuple[Floats, Floats]:
        """True variables. They do not depend on δ, so that steps can be compared."""
        random = np.random.default_rng([seed, size])
        return random.uniform(*self.amplitudes, size), -random.uniform(*self.gaps, size).cumsum()
