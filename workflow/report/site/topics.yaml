# What a claim is about, for a reader who has seen neither the paper nor the notebooks.
# The article's table of statements and the front page's list of our theorems show these.

proposition-2.1: The peakon ODE is an equation for the Lax matrix.
proposition-2.2: A matrix of that form has a tridiagonal inverse.
theorem-2.3: The inverse obeys an equation of the same kind.
proposition-3.1: Orthogonal polynomials are ratios of determinants.
proposition-3.2: Their inner product is a weighted sum over eigenvalues.
proposition-3.3: Two kinds of step change the polynomials, and keep the eigenvalues.
lemma-3.4: These steps give the coefficients of the polynomials' recurrence.
theorem-3.5: The two kinds of step combine into one recursion.
lemma-4.1: That recursion is an LR step with a shift.
proposition-4.2: It is a similarity transformation of a tridiagonal matrix.
proposition-4.3: It is also an LR step on the inverse of that matrix.
theorem-4.4: In amplitudes and positions, it is the map (24).
theorem-4.5: As a step shrinks, the map tends to the peakon ODE.
proposition-5.1: The Hankel determinants are positive.
theorem-5.2: Their ratios (32) solve the map.
proposition-5.3: Each determinant approaches its leading term geometrically.
theorem-5.4: The peakons sort themselves by height, and part for good.

weight-formulas: The exact solution extends to peakons of both signs.
collisions: Why a position can fail to be real when a peakon meets an antipeakon.
convergence: The map's true positions approach the ODE's, at first order in the step.
mixed-signs: The repaired Theorem 5.4 extends to peakons of both signs.
leading-error: How fast the amplitudes approach their limits.
semi-discrete: After a change of variables, a known discretization in space is two interleaved rows of exact peakons.
semi-discrete-map: The paper's map makes that discretization discrete in time too.
