# `claims` are the ledger's entries that run both the printed and the right form.

- kind: substance
  place: Theorem 5.4
  printed: Any $\delta^{(n)} > -\min_i \lambda_i$ that keeps the ordering and converges to some $\delta^*$.
  right: >-
    Add $\delta^* \ne 0$. (Also $\delta^* > -\min_i \lambda_i$, which only keeps the logarithm finite.)
  effect: >-
    The limits stand for every constant $\delta$ that the theorem allows, and so for Example 1.
    They fail for $\delta^{(n)} = 2^{-n}$, whose steps add up to a finite time.
  claims: [theorem-5.4]

- kind: substance
  place: Proposition 5.3, and with it (36)
  printed: >-
    The ordering of $|1+\delta^{(n)}/\lambda_i|$ at each $n$ gives constants $\varrho_i < 1$ above the
    ratios $|1+\delta^{(n)}/\lambda_{i+1}| / |1+\delta^{(n)}/\lambda_i|$.
  right: The ratios may tend to 1, so that such constants exist has to be assumed.
  effect: With that assumption the expansion stands. Without it, $\delta^{(n)} = 2^{-n}$ is a counterexample.
  claims: [proposition-5.3]

- kind: remark
  place: Section 1, on the Ragnisco equation
  printed: The autonomous case of the discrete equation is the Ragnisco equation.
  right: >-
    This is so if "autonomous" means the limit $\delta \to \infty$ of section 4, which has no parameter.
    A constant finite $\delta$ gives another map.
  effect: None.
  claims: [erratum-autonomous]

- kind: remark
  place: Example 1
  printed: $p^{(n)}$ is constant from $n = 135$, and three relative residuals are near $10^{-16}$.
  right: >-
    Both describe one run in double precision, which the paper states that it used.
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
  right: Its increment $x_i^{(n+1)} - x_i^{(n)}$ does.
  effect: None. Theorem 5.4 has the increment.
  claims: [erratum-position-limit]

- kind: misprint
  place: Section 2, notation
  printed: >-
    Peakons are numbered by distance from the origin. $x_1$ has its "$(t)$" outside the fraction in
    the last row of $\mathcal{A}(t)$. $\tilde{A}(t)$ stands once for the Toda matrix.
  right: By descending position; $x_1(t)$; $\check{A}(t)$.
  effect: None.

- kind: misprint
  place: Sections 3 and 5, notation
  printed: >-
    $\mu_i^{(s,n)}$ is defined from $x^i$. $\mathcal{L}$ stands twice for the functional. The moments
    before (31) start at $i = 1$. Equation (36) has $p_i^{(n)} = 1/\lambda_i$.
  right: $z^i$; $\mathscr{L}$; from $i = 0$; $p_i^{(n)} \to 1/\lambda_i$.
  effect: None.

- kind: remark
  place: Conventions that our checks supply
  printed: Equation (6), the barred form of $U$, (20), (21), (35) and (36) leave their edge cases open.
  right: >-
    $x_0 = \bar{x}_0 = +\infty$ and $x_{N+1} = -\infty$. The barred entries of $U$ are for $j \ge i$.
    Equations (20) and (21) need $\delta^{(n)} \ne 0$, though (24) does not.
    $\varrho_0 = \varrho_N = 0$.
  effect: None.
