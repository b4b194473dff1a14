# `claims` are the ledger's entries that run both the printed and the right form.
# `see` are entries that back a remark, and get no verdict here.
# `unchecked` are the notes on what we could not test, where the entry leans on that.

- kind: substance
  place: Theorem 5.4
  printed: >-
    For positive $\lambda_i$, the three limits (37), of the amplitudes, the increments of the positions and
    the gaps, hold for any steps
    $\delta^{(n)} > -\min_i \lambda_i$ that converge to some $\delta^*$ and keep the $|1+\delta^{(n)}/\lambda_i|$
    in strictly descending order.
  right: >-
    {% include "repair-theorem-5.4.md" %}
    If $\delta^* = -\min_i \lambda_i$, read $\log 0$ as $-\infty$.
  effect: >-
    The theorem is false as printed and true once repaired.
    {% include "repair-theorem-5.4-examples.md" %}
  claims: [theorem-5.4]

- kind: substance
  place: Proposition 5.3, and with it (36)
  printed: >-
    The ordering of $|1+\delta^{(n)}/\lambda_i|$ at each $n$ gives constants $\varrho_i < 1$ above the
    ratios $|1+\delta^{(n)}/\lambda_{i+1}| / |1+\delta^{(n)}/\lambda_i|$.
  right: >-
    {% include "repair-proposition-5.3.md" %}
  effect: >-
    The proposition is false as printed and true once repaired.
    {% include "repair-proposition-5.3-examples.md" %}
    The same goes for (36), the form of $p_i$ and $x_i$ for large $n$ that the paper derives from it.
  claims: [proposition-5.3, equation-36]

- kind: remark
  place: Figures 4 to 6
  printed: >-
    The figures draw the wave (38). The text concludes that the two peakons approach each other, and that the
    front between them turns vertical.
  right: >-
    The $p$ and $x$ in (38) depend on the coming step. As $1 + \delta p_1$ falls to zero, $p_2$ grows and
    $x_2$ falls back without bound. Just before the collision, (38) therefore has a tall spike, and its peakons
    move apart. The true variables are the amplitudes and positions that can be read off the Lax matrix. In
    them the wave stays low and the peakons approach. We saw this in our own drawings; we did not have the paper's images.
  effect: >-
    The text stands, as it describes the wave in true variables well. A reader should not take the tall spikes for
    the wave's height. The pages of Examples 2 and 3 draw all three: (38), the wave in true variables, and the ODE's.
  see: [example-2-swap, example-3-front]

- kind: remark
  place: Examples 2 and 3
  printed: Section 4 assumes $\tau_i^{(s,n)} > 0$, and Theorem 5.2 assumes $\lambda_i > 0$.
  right: >-
    These two examples have one negative $\lambda$, so they lie outside both hypotheses. Some $\tau$ are
    negative, and the factors $L$ and $R$ are not always real.
  effect: >-
    None that we found. On both examples the spectrum is conserved, (32) still gives $p$ and $e^x$,
    and the limits (37) are reached.
  see: [outside-hypotheses]

- kind: remark
  place: Section 3, on "positive definite"
  printed: The functional $\mathscr{L}$ is positive definite.
  right: >-
    That would mean $\mathscr{L}[P^2] > 0$ for every polynomial $P \ne 0$, but $\mathscr{L}[\phi_N^2] = 0$.
    It is positive definite on the polynomials of degree below $N$.
  effect: None. The paper needs no more than that.
  see: [proposition-3.2]

- kind: remark
  place: Section 5, on the start of an orbit
  printed: Theorem 5.2 starts from $\lambda_i$ and $c_i$, and the examples start from $p_i$ and $x_i$.
  right: >-
    That such a start has positive $\lambda_i$ and $c_i$ needs a proof. We prove it for $p_i > 0$,
    $1 + \delta p_i > 0$ and $e^{x_{i+1} - x_i} < 1 + \delta p_i$, with $\delta = \delta^{(0)} \ne 0$.
  effect: None. Example 1 meets these conditions.
  see: [every-orbit]

- kind: remark
  place: Sections 3 to 5, on $s < 0$
  printed: The functional $\mathscr{L}^{(s,n)}$ is built up from $s = 0$, and then used at $s = -n$.
  right: >-
    It acts on polynomials, so $s < 0$ needs a definition. The quadrature sum of section 5,
    $\mu_i^{(s,0)} = \sum_j c_j \lambda_j^{i+s}$, supplies one if no $\lambda_j$ is zero.
  effect: None. It is the only definition that keeps $\phi_N$ orthogonal to every power of $z$, and we use it.
  see: [negative-s]

- kind: remark
  place: Section 1, on the Ragnisco equation
  printed: The autonomous case of the discrete equation is the Ragnisco equation.
  right: >-
    Section 4 gives that name to the limit $\delta \to \infty$, and a constant finite $\delta$ gives another map.
    So we read "autonomous" as that limit, which has no parameter. This makes the two sections agree, and
    says nothing of the equation of 1996 itself.
  effect: None.
  see: [erratum-autonomous]
  unchecked: [ragnisco-identification]

- kind: remark
  place: Example 1
  printed: $p^{(n)}$ is constant from $n = 135$, and three relative residuals are near $10^{-16}$.
  right: >-
    Both are effects of rounding in double precision, which the paper says that it used.
    In exact arithmetic $p^{(n)}$ never stops moving, and the residuals are smaller.
  effect: None, but another program should not expect the same digits.
  claims: [example-1-constant, example-1-residuals]

- kind: misprint
  place: The explicit formula after Theorem 4.5
  printed: The squared sum is $\sum_{j=i+1}^N$.
  right: $\sum_{j=i}^N$, as in (24).
  effect: >-
    No conclusion changes, and the paper's numbers agree with the right form.
    A program written from the printed one would give other numbers.
  claims: [explicit-update]

- kind: misprint
  place: The two displays before Theorem 4.5
  printed: The sums are $\sum_{j=i+1}^N$.
  right: $\sum_{j=i}^N$.
  effect: As printed, $dx_i/dt$ is too small by $2p_i$. The theorem stands.
  claims: [erratum-continuum-sums]

- kind: misprint
  place: Before (30)
  printed: $U^{(n)} = \lim R^{(n)}/\sqrt{\delta^{(n)}}$.
  right: $U^{(n)} = \lim \mathcal{R}^{(n)}/\sqrt{\delta^{(n)}}$.
  effect: None. The entries of $U^{(n)}$ are printed correctly.
  claims: [erratum-script-r]

- kind: misprint
  place: The proof of Lemma 4.1
  printed: $R^{(n)}L^{(n)} - \delta^{(n)}I$.
  right: $\bar{R}^{(n)}\bar{L}^{(n)} - \delta^{(n)}I$.
  effect: None. The lemma itself has the bars.
  claims: [erratum-lemma-proof]

- kind: misprint
  place: After (5)
  printed: $\mathcal{A}(t)$ is tridiagonal.
  right: It is semiseparable, and its inverse $A(t)$ is tridiagonal.
  effect: None. The next paragraph says so.
  claims: [erratum-semiseparable]

- kind: misprint
  place: After (38)
  printed: The position converges to $\log(1+\delta^*/\lambda_i)$.
  right: Its increment $x_i^{(n+1)} - x_i^{(n)}$ converges to that.
  effect: None. Theorem 5.4 has the increment.
  claims: [erratum-position-limit]

- kind: misprint
  place: Section 2, notation
  printed: >-
    Peakons are numbered by distance from the origin. $x_1$ has its "$(t)$" outside the fraction in
    the last row of $\mathcal{A}(t)$. $\tilde{A}(t)$ stands once for the Toda matrix.
  right: They are numbered by descending position. The last row has $x_1(t)$. The Toda matrix is $\check{A}(t)$.
  effect: None.

- kind: misprint
  place: Sections 3 and 5, notation
  printed: >-
    $\mu_i^{(s,n)}$ is defined from $x^i$. $\mathcal{L}$ stands twice for the functional. The moments
    before (31) start at $i = 1$. Equation (36) has $p_i^{(n)} = 1/\lambda_i$.
  right: >-
    It is defined from $z^i$. The functional is $\mathscr{L}$. The moments start at $i = 0$.
    Equation (36) should have the limit $p_i^{(n)} \to 1/\lambda_i$.
  effect: None.

- kind: remark
  place: Conventions that our checks supply
  printed: Equation (6), the barred form of $U$, (20), (21), (35) and (36) leave their edge cases open.
  right: >-
    We take $x_0 = \bar{x}_0 = +\infty$ and $x_{N+1} = -\infty$. The barred entries of $U$ are for $j \ge i$.
    Equations (20) and (21) need $\delta^{(n)} \ne 0$, though (24) does not.
    Equation (21) fixes only differences of $x$, so $C = 1$ in (27) is a choice of origin.
    In (35) and (36) we take $\varrho_0 = \varrho_N = 0$.
  effect: None.
