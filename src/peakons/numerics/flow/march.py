"""The pass: two of the paper's steps in O(N), on the line or on a circle.

docs/method.md derives it, under "The pass", with the same letters.
"""

from typing import NamedTuple

import numpy as np

from peakons.numerics.compiling import FAST, compiled_with, inner
from peakons.numerics.flow.rows import COLLIDING, add_up, walk_of

HUGE = 2.0**200  # sums are rescaled beyond this, so that a product of four cannot overflow
BELOW_ROUNDING = 1e-17  # stands in for a zero that must be divided by

# Each part of the pass is compiled into its loop, where a call would cost as much as the part.
part_of_the_pass = compiled_with(inline="always")


class Sums(NamedTuple):
    """What a pass knows of the peakons that it has met, as it arrives at the next."""

    alpha: complex
    psi: complex
    j: float
    k: float
    u_before: float  # U of the peakon before


class Terms(NamedTuple):
    """The sums once they have taken in a peakon, and the factors T and U that follow."""

    alpha: complex
    alpha_squared: float
    k: float
    gamma: complex  # Γ, which is α with the peakons to come taken in too
    k_whole: float  # K likewise
    t: float
    u: float


@compiled_with(allocates=False, fastmath=FAST)
def double_step(rows: np.ndarray, delta: complex, mirrored: bool) -> None:
    """The paper's steps δ and conj(δ) at once: multiply each weight by |1 + δσ|², or divide.

    At each peakon in turn it takes the peakon into the sums, updates the peakon and the gap just
    crossed, and carries the sums over the next gap. It leaves M and V summed from the other side,
    so passes must alternate in direction.
    """
    size = len(rows) - 2
    walk = walk_of(size, mirrored)
    circle = rows[0].e > 0
    sums = Sums(alpha=1 + 0j, psi=1 + 0j, j=1.0, k=0.0, u_before=1.0)
    if circle:
        sums = sums_at_the_seam(rows, delta, mirrored)
    after_collision = circle  # the seam is always crossed as if a pair were colliding on it
    first_gain = gain_before = t_over_u_before = 1.0
    new_m = new_v = 0.0

    for count in range(size):
        i = walk.first + walk.stride * count
        row = rows[np.uint64(i)]
        e = rows[np.uint64(i + walk.to_next_gap)].e
        g = rows[np.uint64(i + walk.to_next_gap)].g
        next_m = rows[np.uint64(i + walk.stride)].m
        tail = e * next_m  # the wave here from the peakons to come
        colliding = abs(tail) > COLLIDING
        terms = take_in(sums, row, tail, delta, after_collision, colliding)

        t_over_u = terms.t / terms.u
        j_over_u = sums.j / sums.u_before
        gain = terms.t / sums.j  # of e^X
        row.p *= t_over_u * j_over_u
        row.growth = row.growth / gain if mirrored else row.growth * gain
        if count:
            crossed = rows[np.uint64(i + walk.to_last_gap)]
            crossed.e *= gain / gain_before
            crossed.g /= t_over_u_before * j_over_u
            new_v = crossed.e * (crossed.g * new_m * new_m + new_v)
            new_tail = crossed.e * new_m
            # Where the amplitude and the tail would cancel, K gives their sum.
            new_m = terms.k * t_over_u / sums.j if abs(new_tail) > COLLIDING else row.p + new_tail
        else:
            first_gain = gain
            new_m = terms.k * t_over_u / sums.j if circle else row.p
        row.m = new_m
        row.v = new_v

        sums = cross_gap(sums, terms, e, g, next_m, delta, colliding)
        after_collision = colliding
        gain_before = gain
        t_over_u_before = t_over_u

    if circle:  # only now is the U before the first peakon known to the last bit
        j_over_u = sums.j / sums.u_before
        rows[walk.first].p *= j_over_u
        seam = rows[size]
        seam.e *= first_gain / gain_before
        seam.g /= t_over_u_before * j_over_u
        if j_over_u < 0:  # a pair has collided on the seam
            rows[0].p = -rows[0].p
        add_up(rows, mirrored)


@part_of_the_pass
def take_in(
    sums: Sums, row: np.record, tail: float, delta: complex, after_collision: bool, colliding: bool
) -> Terms:
    """Add a peakon to α and K, and find its T and U.

    `colliding` says that it is about to meet the next peakon, and `after_collision` the last.
    """
    # After a collision the sums hold this peakon's M already, so the tail must come out again.
    p = -tail if after_collision else row.p
    m = 0.0 if after_collision else row.m
    kick = delta * sums.psi
    psi_squared = dot(sums.psi, sums.psi)
    delta_squared = dot(delta, delta)
    gamma = sums.alpha + m * kick
    k_whole = sums.k + m * psi_squared
    alpha = sums.alpha + p * kick
    k = sums.k + p * psi_squared
    alpha_squared = dot(alpha, alpha)
    if colliding:
        u = dot(gamma, gamma) - tail * (2 * dot(gamma, kick) - delta_squared * k_whole)
    else:
        gamma = alpha + tail * kick  # where 1 + δσ is small, Γ must share the rounding of α
        u = alpha_squared + delta_squared * k * tail
    t = dot(gamma, gamma) + delta_squared * row.v * sums.j
    if u == 0:  # landed on a collision to the last bit
        u = BELOW_ROUNDING * t
    return Terms(alpha, alpha_squared, k, gamma, k_whole, t, u)


@part_of_the_pass
def cross_gap(
    sums: Sums, terms: Terms, e: float, g: float, next_m: float, delta: complex, colliding: bool
) -> Sums:
    """The sums as they arrive at the next peakon."""
    alpha = terms.alpha
    alpha_squared = terms.alpha_squared
    psi = g * alpha + e * sums.psi
    j = g * alpha_squared + e * sums.j
    k = e * terms.k
    if colliding:  # take in the next M now, as gM stays finite while M and the amplitudes blow up
        k = e * terms.k_whole + g * next_m * (g * alpha_squared + 2 * e * dot(alpha, sums.psi))
        alpha = terms.gamma + g * next_m * delta * alpha
    u = terms.u
    if not 1 / HUGE < j < HUGE:  # only ratios matter; J, K and U are of second degree in α and ψ
        square = 1 / HUGE if j > 1 else HUGE
        scale = np.sqrt(square)
        alpha *= scale
        psi *= scale
        j *= square
        k *= square
        u *= square
    return Sums(alpha, psi, j, k, u)


@inner
def sums_at_the_seam(rows: np.ndarray, delta: complex, mirrored: bool) -> Sums:
    """Those that come back to themselves after a lap, with the first peakon's M taken in."""
    rho = periodic_ratio(rows, delta, mirrored)
    slope = rho.imag / delta.imag
    alpha = 1 + delta * rho
    j = 1 - dot(delta, delta) * slope
    k = rho.real + delta.real * slope
    return Sums(alpha=alpha, psi=1 + 0j, j=j, k=k, u_before=j)


@inner
def periodic_ratio(rows: np.ndarray, delta: complex, mirrored: bool) -> complex:
    """ρ = G/ψ, where Γ = ψ + δG, as an endless train brings it to the first peakon of a pass.

    Each peakon acts linearly on (G, ψ). Their product over a lap is [[a, b], [c, d]] plus `one`
    times the identity, and (G, ψ) is its leading eigenvector. The identity stays apart while the
    lap is short, for then the small rest decides.
    """
    size = len(rows) - 2
    walk = walk_of(size, mirrored)
    a = b = c = d = 0j
    one = 1.0
    length = 0.0  # of the lap so far, while that is short
    for count in range(size):
        i = walk.first + walk.stride * count
        e = rows[np.uint64(i + walk.to_next_gap)].e
        g = rows[np.uint64(i + walk.to_next_gap)].g
        m = rows[np.uint64(i + walk.stride)].m
        length += g
        if one and length > 1:
            a += 1
            d += 1
            one = 0.0
        # δD = δ (G - eMψ), for each column.
        left = delta * (a + one - e * m * c)
        right = delta * (b - e * m * (d + one))
        a = e * a - g * one + g * m * ((1 + e) * c + left)
        b = e * b + g * m * ((1 + e) * (d + one) + right)
        c += g * left
        d += g * right
        square = dot(c, c) + dot(d, d) + one
        if not 1 / HUGE < square < HUGE:
            scale = 1 / HUGE**0.5 if square > 1 else HUGE**0.5
            a *= scale
            b *= scale
            c *= scale
            d *= scale

    # The eigenvalues are half the trace ± root.
    half_difference = 0.5 * (a - d)
    root = square_root(half_difference * half_difference + b * c)
    if dot(root, a + d + 2 * one) < 0:
        root = -root
    # Either row of the matrix gives the eigenvector. Take the one in which nothing cancels.
    if dot(half_difference, root) > 0:
        top = half_difference + root
        bottom = c
    else:
        top = b
        bottom = root - half_difference
    return top * bottom.conjugate() * (1 / dot(bottom, bottom))


@inner
def dot(a: complex, b: complex) -> float:
    """The real part of a conj(b). So dot(a, a) is |a|²."""
    return a.real * b.real + a.imag * b.imag


@inner
def square_root(z: complex) -> complex:
    """Either root, accurate in both parts. The library's is slower than a short pass."""
    large = np.sqrt((np.sqrt(dot(z, z)) + abs(z.real)) / 2)
    small = z.imag / (2 * large)
    return complex(large, small) if z.real > 0 else complex(small, large)
