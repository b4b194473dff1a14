"""A grid of sizes, steps and seeds, on random peakons."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, PlainValidator, model_validator

from peakons.inputs.model import Model, OneOrMore, Positive, Real, Reals, Whole, listed, whole
from peakons.numerics.arguments import Floats

MAX_CASES = 10**6
MAX_BATCHES = 2000


def _seeds(value: Any) -> int | list[int]:
    if isinstance(value, list):
        seeds = [whole(seed) for seed in listed(value)]
        if seeds and min(seeds) >= 0:
            return seeds
    elif (count := whole(value)) > 0:
        return count
    raise ValueError("give a positive count of seeds, or a list of seeds from 0 up")


class Point(NamedTuple):
    """One case of a sweep."""

    size: int
    delta: float
    seed: int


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
    def each_seed(self) -> Sequence[int]:
        return range(self.seeds) if isinstance(self.seeds, int) else self.seeds

    @property
    def size(self) -> int:
        return len(self.n) * len(self.delta) * len(self.each_seed)

    @property
    def batches(self) -> int:
        return math.ceil(self.size / self.batch)

    def point(self, index: int) -> Point:
        """From one index to the next δ varies first, then N, and then the seed."""
        rest, delta_index = divmod(index, len(self.delta))
        seed_index, size_index = divmod(rest, len(self.n))
        return Point(self.n[size_index], self.delta[delta_index], self.each_seed[seed_index])

    def peakons(self, size: int, seed: int) -> tuple[Floats, Floats]:
        """True variables. They do not depend on δ, so that steps can be compared."""
        random = np.random.default_rng([seed, size])
        amplitudes = random.uniform(*self.amplitudes, size)
        gaps = random.uniform(*self.gaps, size)
        return amplitudes, -gaps.cumsum()
