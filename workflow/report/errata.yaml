# `claims` are the ledger's entries that run both the printed and the right form.

- kind: substance
  place: Proposition 5.3 and Theorem 5.4
  printed: Any $\delta^{(n)} > -\min_i \lambda_i$ that keeps the ordering, and converges to some $\delta^*$.
  right: >-
    Add $\delta^* \ne 0$ and $\delta^* > -\min_i \lambda_i$. For Proposition 5.3, ask that the ratios
    $|1+\delta^{(n)}/\lambda_{i+1}| / |1+\delta^{(n)}/\lambda_i|$ stay below one $\varrho_i < 1$ for all large $n$.
  effect: >-
    The conclusions stand for every constant $\delta \ne 0$ that the theorem allows, and so for Example 1.
    They fail for $\delta^{(n)} = 2^{-n}$, whose steps add up to a finite time.
  claims: [proposition-5.3, theorem-5.4]

- kind: substance
  place: Section 1, on the Ragnisco equation
  printed: The autonomous case of the discrete equation is the Ragnisco equation.
  right: Its limit $\delta \to \infty$ is, as section 4 shows. A constant finite $\delta$ gives another map.
  effect: Only this sentence changes.
  claims: [erratum-autonomous]

- kind: substance
  place: Example 1
  printed: $p^{(n)}$ is constant from $n = 135$, and three relative residuals are near $10^{-16}$.
  right: >-
    Both describe one run in double precision. In exact arithmetic $p^{(n)}$ never stops moving,
    and the residuals have other values.
  effect: The limits that the example illustrates are unchanged.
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
  place: Notation in sections 2, 3 and 5
  printed: >-
    $x_1$ has its "$(t)$" outside the fraction in the last row of $\mathcal{A}(t)$.
    $\tilde{A}(t)$ stands once for the Toda matrix. $\mu_i^{(s,n)}$ is defined from $x^i$.
    The moments before (31) are given for $i = 1, \dots, 2N$.
  right: >-
    $x_1(t)$; $\check{A}(t)$; $z^i$; and $i = 0$ is needed too.
    Equation (6) is also to be read with $x_0 = +\infty$ and $x_{N+1} = -\infty$.
  effect: None.
