"""The pass: two of the paper's steps in O(N), on the line or on a circle.

docs/method.md derives it, under "The pass", with the same letters:

    σ, weight   an eigenvalue of the Lax matrix, and its c in Theorem 5.2: together they fix a state
    e, g        exp(-gap) and 1 - exp(-gap)
    M, V        sums over the peakons still to come, which the pass before has left (rows.py)
    α, ψ, J, K  running sums over the peakons met so far; this α is not the unit of length
    T, U, J     the factors by which the pass changes a peakon's three Hankel determinants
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
    previous_u: float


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
    """The paper's steps δ and conj(δ) at once: multiply each weight by |1 + δσ|², in place.

    It walks from the front. If `mirrored`, it walks from the back, which divides the weights.

    At each peakon in turn it takes the peakon into the sums, updates the peakon and the gap just
    crossed, and carries the sums over the next gap. It leaves M and V summed from the other side,
    so passes must alternate in direction.
    """
    size = len(rows) - 2  # there is an end row on either side
    walk = walk_of(size, mirrored)
    circle = rows[0].e > 0  # only then is there a gap ahead of the first peakon: the seam
    sums = Sums(alpha=1 + 0j, psi=1 + 0j, j=1.0, k=0.0, previous_u=1.0)
    if circle:
        sums = sums_at_the_seam(rows, delta, mirrored)
    meets_previous = circle  # the seam is always crossed as if a pair were colliding on it
    first_gain = previous_gain = previous_t_over_u = 1.0
    previous_m = previous_v = 0.0  # their new values

    for count in range(size):
        i = walk.first + walk.stride * count
        row = rows[np.uint64(i)]  # an unsigned index spares Numba its test for a negative one
        e = rows[np.uint64(i + walk.to_next_gap)].e
        g = rows[np.uint64(i + walk.to_next_gap)].g
        next_m = rows[np.uint64(i + walk.stride)].m
        tail = e * next_m  # the wave here from the peakons to come
        meets_next = abs(tail) > COLLIDING
        terms = take_in(sums, row, tail, delta, meets_previous, meets_next)

        t_over_u = terms.t / terms.u
        j_over_previous_u = sums.j / sums.previous_u
        gain = terms.t / sums.j  # exp(position) is multiplied by it, or if mirrored divided
        row.p *= t_over_u * j_over_previous_u
        row.growth = row.growth / gain if mirrored else row.growth * gain

        # Update the gap just crossed, and sum the new M and V over the peakons met so far.
        if count > 0:
            crossed = rows[np.uint64(i + walk.to_previous_gap)]
            crossed.e *= gain / previous_gain
            crossed.g /= previous_t_over_u * j_over_previous_u
            new_v = crossed.e * (crossed.g * previous_m * previous_m + previous_v)
            new_tail = crossed.e * previous_m
            # Where the amplitude and the tail would cancel, K gives their sum.
            new_m = terms.k * t_over_u / sums.j if abs(new_tail) > COLLIDING else row.p + new_tail
        else:
            first_gain = gain
            new_m = terms.k * t_over_u / sums.j if circle else row.p
            new_v = 0.0
        row.m = new_m
        row.v = new_v

        sums = cross_gap(sums, terms, e, g, next_m, delta, meets_next)
        meets_previous = meets_next
        previous_gain = gain
        previous_t_over_u = t_over_u
        previous_m = new_m
        previous_v = new_v

    if circle:
        # The first peakon's J/U needs the U of the last, so it was left at 1. Apply it now, update
        # the seam, and sum M and V over all laps.
        j_over_previous_u = sums.j / sums.previous_u
        rows[walk.first].p *= j_over_previous_u
        seam = rows[size]
        seam.e *= first_gain / previous_gain
        seam.g /= previous_t_over_u * j_over_previous_u
        if j_over_previous_u < 0:  # a pair has collided on the seam; this end row's p records it
            rows[0].p = -rows[0].p
        add_up(rows, mirrored)


@part_of_the_pass
def take_in(
    sums: Sums, row: np.record, tail: float, delta: complex, meets_previous: bool, meets_next: bool
) -> Terms:
    """Add a peakon to α and K, and find its T and U.

    The two flags say whether it is near a collision with the previous peakon, or with the next.
    """
    # Past a colliding gap the sums hold this peakon's M already, so the tail must come out again.
    p = -tail if meets_previous else row.p
    m = 0.0 if meets_previous else row.m
    kick = delta * sums.psi
    psi_squared = dot(sums.psi, sums.psi)
    delta_squared = dot(delta, delta)
    gamma = sums.alpha + m * kick
    k_whole = sums.k + m * psi_squared
    alpha = sums.alpha + p * kick
    k = sums.k + p * psi_squared
    alpha_squared = dot(alpha, alpha)
    if meets_next:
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
    sums: Sums, terms: Terms, e: float, g: float, next_m: float, delta: complex, meets_next: bool
) -> Sums:
    """The sums as they arrive at the next peakon."""
    alpha = terms.alpha
    alpha_squared = terms.alpha_squared
    psi = g * alpha + e * sums.psi
    j = g * alpha_squared + e * sums.j
    k = e * terms.k
    if meets_next:  # take in the next M now, as gM stays finite while M and the amplitudes blow up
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
    return Sums(alpha=alpha, psi=1 + 0j, j=j, k=k, previous_u=j)  # J/U is 1 until the lap is done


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
