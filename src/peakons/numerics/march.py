"""The compiled core of `solve`. docs/method.md gives its formulas, with the same letters.

These functions share a file because Numba's cache does not notice an edit to a callee elsewhere.
"""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled_with, record

# One row a peakon, between two empty rows. Amplitudes are scaled so that |σ| <= 1.
ROW = record(
    "p",
    "m",  # M: the wave here from this peakon and those the next pass meets later
    "v",  # V: the energy-like sum over those same peakons
    "growth",  # of e^X, since `moved` was last brought up to date
    "e",  # exp(-gap) to the next row, leaving out `slack`
    "g",  # 1 - exp(-gap)
    "slack",  # whole SLACK_UNITs of the gap, kept aside lest e underflow
    "moved",
)

# Back to the caller's terms: the order of the peakons, their first x, alpha and the scale of p.
Frame = tuple[np.ndarray, Floats, float, float]

LONGEST_LEG = 80.0  # time step times half the width of the spectrum
SHORTEST_LEG = 0.02  # shorter ones serve an output and are dropped, so rounding cannot pile up
# One leg changes a gap by 2 LONGEST_LEG at most, so FAR neither underflows nor comes into range.
FAR, SLACK_UNIT = 460.0, 32.0
COLLIDING = 4.0  # M passes this only in a pair of opposite signs that is about to meet
HUGE = 2.0**200

# No reassociation: a free peakon's amplitude must be multiplied by exactly 1.
compiled = compiled_with(fastmath={"contract", "nsz", "nnan", "ninf"})


@compiled_with(inline="always")
def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


@compiled
def double_step(rows: np.ndarray, delta: complex, mirrored: bool) -> None:
    """The paper's steps δ and conj(δ) at once: multiply each weight by |1 + δσ|², or divide.

    Leaves M and V summed from the other side, so passes must alternate in direction.
    """
    size = len(rows) - 2
    first, stride, gap_offset = (size, -1, -1) if mirrored else (1, 1, 0)
    delta2 = dot(delta, delta)
    alpha = psi = 1 + 0j
    j, k, u_before = 1.0, 0.0, 1.0
    a_before, gain_before, m_new, v_new = 1.0, 1.0, 0.0, 0.0
    colliding = False

    for count in range(size):
        i = first + stride * count
        row, gap = rows[np.uint64(i)], rows[np.uint64(i + gap_offset)]
        e, g, m_next = gap.e, gap.g, rows[np.uint64(i + stride)].m
        p, m, tail = row.p, row.m, e * m_next
        if colliding:  # the peakon before has put this M into alpha and k already
            p, m = -tail, 0.0
        kick, psi2 = delta * psi, dot(psi, psi)
        gamma, k_whole = alpha + m * kick, k + m * psi2
        alpha, k = alpha + p * kick, k + p * psi2
        alpha2, gamma2 = dot(alpha, alpha), dot(gamma, gamma)
        t = gamma2 + delta2 * row.v * j
        u = alpha2 + delta2 * k * tail
        colliding = abs(tail) > COLLIDING
        if colliding:
            u = gamma2 - tail * (2 * dot(gamma, kick) - delta2 * k_whole)
        if u == 0:  # landed on a collision to the last bit
            u = 1e-17 * t

        a, b, gain = t / u, j / u_before, t / j
        row.p *= a * b
        row.growth = row.growth / gain if mirrored else row.growth * gain
        passed = rows[np.uint64(i - stride + gap_offset)]
        if count:
            passed.e *= gain / gain_before
            passed.g /= a_before * b
        v_new = passed.e * (passed.g * m_new * m_new + v_new)
        carried = passed.e * m_new
        m_new = k * a / j if abs(carried) > COLLIDING else row.p + carried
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


@compiled
def pairs_needed(w: float, error: float, log_constants: Floats) -> int:
    """The fewest pairs of roots with |log R(y) - y| <= error for |y| <= w."""
    log_radius, target = np.log(w / 2), np.log(error / 2)
    for pairs in range(max(1, int(w / 5)), len(log_constants)):
        m = 2 * pairs
        if log_constants[pairs] + (2 * m + 1) * log_radius + w * w / (24 * m) <= target:
            return pairs
    return len(log_constants) - 1


@compiled
def leg(rows: np.ndarray, h: float, centre: float, w: float, roots: np.ndarray) -> None:
    """Advance by the time h: multiply each weight by R(hσ - h centre) exp(h centre)."""
    at_zero = 1.0
    for root in roots:
        root += (w * w / 4 / dot(root, root)) * root.conjugate()  # from Padé towards minimax
        zero, pole = h * centre + root, h * centre - root
        for mirrored, place in ((False, zero), (True, pole)):
            double_step(rows, (-h / dot(place, place)) * place, mirrored)
        at_zero *= dot(zero, zero) / dot(pole, pole)
    shift = h * centre + np.log(at_zero)
    for i in range(1, len(rows) - 1):
        row = rows[i]
        row.moved += np.log(row.growth) + shift
        row.growth = 1.0
        while 0 < row.e < np.exp(-FAR):
            row.e, row.slack = row.e * np.exp(SLACK_UNIT), row.slack + 1
        while row.slack and row.e > np.exp(SLACK_UNIT - FAR):
            row.e, row.slack = row.e / np.exp(SLACK_UNIT), row.slack - 1


@compiled
def start(rows: np.ndarray, p: Floats, gaps: Floats, e: Floats, g: Floats, scale: float) -> None:
    rows[0].g = 1.0
    for i in range(len(p) - 1, -1, -1):
        row, behind = rows[i + 1], rows[i + 2]
        row.p, row.e, row.g, row.growth = p[i] / scale, e[i], g[i], 1.0
        if i < len(gaps) and gaps[i] > FAR:
            rest = gaps[i] % SLACK_UNIT + SLACK_UNIT * (FAR // SLACK_UNIT - 1)
            row.e, row.slack = np.exp(-rest), (gaps[i] - rest) / SLACK_UNIT
        row.m = row.p + row.e * behind.m
        row.v = row.e * (row.g * behind.m * behind.m + behind.v)


@compiled
def observe(rows: np.ndarray, frame: Frame, fields: Floats, totals: Floats) -> None:
    """Fill in p, x, height and (if there is room) g; then momentum and energy."""
    columns, first_x, alpha, scale = frame
    height = momentum = energy = 0.0
    for i, column in enumerate(columns):
        ahead, row = rows[i], rows[i + 1]
        share = ahead.g * row.m * scale
        height = ahead.e * height + (1 + ahead.e) * share
        momentum += share
        energy += (1 + ahead.e) * share * row.m * scale
        x = first_x[column] + alpha * row.moved
        if i:  # rounding must not swap a colliding pair
            x = min(x, fields[1, columns[i - 1]])
        fields[0, column], fields[1, column], fields[2, column] = row.p * scale, x, height
        if len(fields) > 3:
            fields[3, column] = row.g
    totals[0], totals[1] = momentum, energy


@compiled
def march(
    rows: np.ndarray,
    clock: float,
    times: Floats,
    slots: np.ndarray,
    plan: tuple[float, float, float, float, float],
    tables: tuple[np.ndarray, Floats],
    outputs: tuple[Frame, Floats, Floats],
    max_passes: int,
) -> tuple[float, int]:
    """Observe at times[slots], in turn, until the passes run out. Returns (clock, slots done)."""
    pace, centre, radius, error, horizon = plan
    roots, log_constants = tables
    frame, fields, totals = outputs
    done = passes = 0
    while done < len(slots) and passes < max_passes:
        slot = slots[done]
        span = times[slot] - clock
        legs = np.ceil(abs(span) * pace * radius / LONGEST_LEG)
        stop = clock + span / legs if legs > 1 else times[slot]
        h = (stop - clock) * pace
        w = abs(h) * radius
        state, allowed = rows, error
        if w >= SHORTEST_LEG:
            allowed *= abs(stop - clock) / horizon
            clock = stop
        elif w > 0:
            state = rows.copy()
        pairs = pairs_needed(w, allowed, log_constants) if w > 0 else 0
        if pairs:
            leg(state, h, centre, w, roots[pairs, :pairs])
        passes += 2 * pairs + 1
        if legs <= 1:
            observe(state, frame, fields[:, slot], totals[slot])
            done += 1
    return clock, done
