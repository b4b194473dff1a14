"""The pass: two of the paper's steps in O(N), on the line or on a circle. See docs/method.md."""

import numpy as np

from peakons.numerics.compiling import FAST, compiled_with, inner
from peakons.numerics.flow.rows import COLLIDING, add_up

HUGE = 2.0**200


@inner
def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


@inner
def periodic_ratio(rows: np.ndarray, delta: complex, mirrored: bool) -> complex:
    """ρ = G/ψ, where Γ = ψ + δG, as an endless train brings it to the first peakon of a pass.

    It is the leading eigenvector of the lap's matrix [[a + one, b], [c, d + one]] on (G, ψ). The
    identity stays apart while the lap is short, for then the small rest decides.
    """
    size = len(rows) - 2
    first, stride, gap_offset = (size, -1, -1) if mirrored else (1, 1, 0)
    a = b = c = d = 0j
    one, passed = 1.0, 0.0
    for count in range(size):
        i = first + stride * count
        gap, m = rows[np.uint64(i + gap_offset)], rows[np.uint64(i + stride)].m
        e, g = gap.e, gap.g
        passed += g
        if one and passed > 1:
            a, d, one = a + 1, d + 1, 0.0
        left, right = delta * (a + one - e * m * c), delta * (b - e * m * (d + one))
        a = e * a - g * one + g * m * ((1 + e) * c + left)
        b = e * b + g * m * ((1 + e) * (d + one) + right)
        c, d = c + g * left, d + g * right
        square = dot(c, c) + dot(d, d) + one
        if not 1 / HUGE < square < HUGE:
            scale = 1 / HUGE**0.5 if square > 1 else HUGE**0.5
            a, b, c, d = a * scale, b * scale, c * scale, d * scale
    half = 0.5 * (a - d)
    root = square_root(half * half + b * c)
    if dot(root, a + d + 2 * one) < 0:
        root = -root
    top, bottom = (half + root, c) if dot(half, root) > 0 else (b, root - half)
    return top * bottom.conjugate() * (1 / dot(bottom, bottom))


@inner
def square_root(z: complex) -> complex:
    """Either root, accurate in both parts. The library's is slower than a short pass."""
    large = np.sqrt((np.sqrt(dot(z, z)) + abs(z.real)) / 2)
    small = z.imag / (2 * large)
    return complex(large, small) if z.real > 0 else complex(small, large)


@compiled_with(fastmath=FAST)
def double_step(rows: np.ndarray, delta: complex, mirrored: bool) -> None:
    """The paper's steps δ and conj(δ) at once: multiply each weight by |1 + δσ|², or divide.

    Leaves M and V summed from the other side, so passes must alternate in direction.
    """
    size = len(rows) - 2
    first, stride, gap_offset = (size, -1, -1) if mirrored else (1, 1, 0)
    delta2 = dot(delta, delta)
    alpha = psi = 1 + 0j
    j, k = 1.0, 0.0
    colliding = circle = rows[0].e > 0
    if circle:  # enter in the terms that hold through a collision, in case one is on the seam
        rho = periodic_ratio(rows, delta, mirrored)
        slope = rho.imag / delta.imag
        alpha, j, k = 1 + delta * rho, 1 - delta2 * slope, rho.real + delta.real * slope
    u_before, a_before, gain_before, gain_first, m_new, v_new = j, 1.0, 1.0, 1.0, 0.0, 0.0

    for count in range(size):
        i = first + stride * count
        row, gap = rows[np.uint64(i)], rows[np.uint64(i + gap_offset)]
        e, g, m_next = gap.e, gap.g, rows[np.uint64(i + stride)].m
        tail, kick, psi2 = e * m_next, delta * psi, dot(psi, psi)
        # After a collision, the peakon before has put this M into alpha and k already.
        p, m = (-tail, 0.0) if colliding else (row.p, row.m)
        colliding = abs(tail) > COLLIDING
        gamma, k_whole = alpha + m * kick, k + m * psi2
        alpha, k = alpha + p * kick, k + p * psi2
        alpha2 = dot(alpha, alpha)
        if colliding:
            u = dot(gamma, gamma) - tail * (2 * dot(gamma, kick) - delta2 * k_whole)
        else:  # where 1 + δσ is small, gamma must share the rounding of alpha
            gamma, u = alpha + tail * kick, alpha2 + delta2 * k * tail
        t = dot(gamma, gamma) + delta2 * row.v * j
        if u == 0:  # landed on a collision to the last bit
            u = 1e-17 * t

        a, b, gain = t / u, j / u_before, t / j
        row.p *= a * b
        row.growth = row.growth / gain if mirrored else row.growth * gain
        if count:
            passed = rows[np.uint64(i - stride + gap_offset)]
            passed.e *= gain / gain_before
            passed.g /= a_before * b
            v_new = passed.e * (passed.g * m_new * m_new + v_new)
            carried = passed.e * m_new
            m_new = k * a / j if abs(carried) > COLLIDING else row.p + carried
        else:
            gain_first, m_new = gain, k * a / j if circle else row.p
        row.m, row.v = m_new, v_new
        a_before, gain_before, u_before = a, gain, u

        psi_next, j, k = g * alpha + e * psi, g * alpha2 + e * j, e * k
        if colliding:  # go on in terms that stay finite while M and the amplitudes blow up
            k = e * k_whole + g * m_next * (g * alpha2 + 2 * e * dot(alpha, psi))
            alpha = gamma + g * m_next * delta * alpha
        psi = psi_next
        if not 1 / HUGE < j < HUGE:
            square = 1 / HUGE if j > 1 else HUGE
            scale = np.sqrt(square)
            alpha, psi = alpha * scale, psi * scale
            j, k, u_before = j * square, k * square, u_before * square

    if circle:  # both sides of the seam must divide by the very same U
        b, seam = j / u_before, rows[size]
        rows[first].p *= b
        seam.e *= gain_first / gain_before
        seam.g /= a_before * b
        if b < 0:
            rows[0].p = -rows[0].p
        add_up(rows, mirrored)
