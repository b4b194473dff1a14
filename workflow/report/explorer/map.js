// The paper's map (24), in the true variables of docs/method.md.
"use strict";

const ROUNDED_ZERO = 8 * Number.EPSILON;

// δ as a ratio b/a, so that δ = ∞ is 1/0. That takes the drift log δ out of every x.
const ratioOf = delta => (delta === Infinity ? [0, 1] : [1, delta]);

// A piece [first, a, k] gives δ = a/(n + 1)^k from its first n onwards.
function deltaAt(pieces, n) {
  const [, a, k] = pieces.findLast(([first]) => first <= n);
  return a / (n + 1) ** k;
}
const decays = pieces => pieces.at(-1)[2] > 0;

// A peakon holds its true P, X = log|e^X| and the sign of e^X. The gap behind it is held as
// rise = log|e| and g = 1 - e, where e is the ratio of the two e^X, so that neither loses digits.
const gapFactor = (peakons, i) =>
  i + 1 < peakons.length ? peakons[i].sign * peakons[i + 1].sign * Math.exp(peakons[i].rise) : 0;

function singular(n, i, cause) {
  return new RangeError(`Step n = ${n} is singular at peakon ${i + 1}: ${cause}.`);
}

// From the paper's p and x for the coming step δ. At δ = 0 they are the true variables.
function trueState(p, x, delta) {
  const [a, b] = ratioOf(delta);
  let excess = 0; // 1/r - 1
  return p.map((amplitude, i) => {
    const peakon = { P: amplitude * (1 + excess), X: x[i] - Math.log1p(excess), sign: 1 };
    if (i + 1 === p.length) return peakon;
    const pivot = a + b * amplitude, rise = x[i + 1] - x[i], before = excess;
    if (Math.abs(pivot) < ROUNDED_ZERO) throw singular(0, i, "1 + δp = 0");
    excess = Math.exp(rise) * (excess + (b * amplitude) / pivot);
    peakon.rise = rise + Math.log1p(before) - Math.log1p(excess);
    peakon.g = (b * amplitude - a * Math.expm1(rise)) / pivot / (1 + excess);
    if (peakon.g > 0 && excess > -1) return peakon;
    throw new RangeError(
      `The true positions of peakons ${i + 1} and ${i + 2} are misordered. Part them, or take a smaller δ.`,
    );
  });
}

// The ratios r = p/P, and the pivots a + b p.
function forward(peakons, a, b) {
  const r = [1], pivots = [];
  peakons.forEach(({ P, g }, i) => {
    pivots.push(a + b * P * r[i]);
    r.push(g + (gapFactor(peakons, i) * r[i] * a) / (pivots[i] || 1e-200));
  });
  return { r, pivots };
}

function stepped(peakons, b, { r, pivots }) {
  const next = [];
  let behind = 0, gainBehind = 1;
  for (let i = peakons.length - 1; i >= 0; i--) {
    const { P, X, sign, rise, g } = peakons[i];
    const tail = gapFactor(peakons, i) * behind, lifted = pivots[i] + b * r[i] * tail;
    const gain = lifted / r[i], ratio = lifted / pivots[i];
    behind = P + tail;
    next[i] = {
      P: P * r[i] * ratio,
      X: X + Math.log(Math.abs(gain)),
      sign: sign * Math.sign(gain),
      rise: rise + Math.log(Math.abs(gainBehind / gain)),
      g: g / (ratio * r[i + 1]),
    };
    gainBehind = gain;
  }
  return next;
}

function inBothVariables(peakons, r) {
  const view = ratios => ({
    p: peakons.map(({ P }, i) => P * ratios[i]),
    x: peakons.map(({ X }, i) => X - Math.log(Math.abs(ratios[i]))),
    sign: peakons.map(({ sign }, i) => sign * Math.sign(ratios[i])),
  });
  return { paper: view(r), true: view(peakons.map(() => 1)) };
}

// The eigenvalues σ = 1/λ, by bisection. As many are positive as there are positive P, and as
// many lie between 0 and s as there are pivots s - P r with the sign of their P.
function spectrum(peakons) {
  const bound = 2 * peakons.reduce((sum, { P }) => sum + Math.abs(P), 0);
  const positive = peakons.filter(({ P }) => P > 0).length;
  const between = s => forward(peakons, s, -1).pivots.filter((pivot, i) => (pivot || 1) * peakons[i].P > 0).length;
  return peakons.map((_, k) => {
    let low = -bound, high = bound;
    for (let halvings = 0; halvings < 120; halvings++) {
      const middle = (low + high) / 2;
      if (positive - Math.sign(middle) * between(middle) > k) low = middle;
      else high = middle;
    }
    return low;
  });
}

// The states for n = 0 to steps, or as far as the map goes, and then `fault` says why it stopped.
// `sigma` is in the order of Theorem 5.4: by descending |1 + δσ|, for the δ of late steps.
function orbit({ p, x, variables, delta: pieces, steps }) {
  const run = { frames: [], sigma: [], fault: "" };
  try {
    let peakons = trueState(p, x, variables === "true" ? 0 : deltaAt(pieces, 0));
    const [lateA, lateB] = ratioOf(decays(pieces) ? Math.sign(pieces.at(-1)[1]) * Number.EPSILON : pieces.at(-1)[1]);
    const growth = s => lateB * s * (2 * lateA + lateB * s); // (a + bs)² − a², which a tiny δ does not round away
    run.sigma = spectrum(peakons).sort((s, t) => growth(t) - growth(s));
    for (let n = 0, t = 0; n <= steps; t += deltaAt(pieces, n++)) {
      const [a, b] = ratioOf(deltaAt(pieces, n)), pass = forward(peakons, a, b);
      const frame = { t, ...inBothVariables(peakons, pass.r) }, { paper } = frame;
      const zero = pass.pivots.findIndex(pivot => Math.abs(pivot) < ROUNDED_ZERO * a);
      const lost = paper.p.findIndex((value, i) => !value || !Number.isFinite(value + paper.x[i]));
      if (zero >= 0 && (n < steps || zero + 1 < p.length)) throw singular(n, zero, "1 + δp = 0");
      if (lost >= 0) throw singular(n, lost, "p or eˣ is zero or out of range");
      run.frames.push(frame);
      peakons = stepped(peakons, b, pass);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    run.fault = error.message;
  }
  return run;
}

// What Theorem 5.4, as repaired, says of the whole orbit. It is read from δ and the spectrum, not from the run.
function forecast({ delta: pieces }, { sigma }) {
  if (sigma.length < 2) return sigma.length ? "A lone peakon keeps its amplitude, whatever the steps." : "";
  const largest = pieces.map(([first]) => deltaAt(pieces, first));
  const unmet = [
    [sigma.some(s => s <= 0), "every 1/λ to be positive"],
    [largest.includes(Infinity), "a finite δ"],
    [largest.some(delta => Math.sign(delta) * Math.sign(largest[0]) <= 0), "steps that all have one sign and are not zero"],
    [largest.some(delta => 1 + delta * Math.max(...sigma) <= 0), "every 1 + δ/λ to be positive"],
  ].find(([fails]) => fails);
  if (unmet) return `Theorem 5.4 says nothing here, because it needs ${unmet[1]}.`;
  return pieces.at(-1)[2] <= 1
    ? "The sum of |δ| diverges. So each p tends to the dashed 1/λ of its colour, though that may take longer than this run."
    : "The sum of |δ| converges. So the peakons come to rest, and the p do not all reach the dashed 1/λ of their colour.";
}

// The first n at which a change in the start's last bits reaches the sixth digit, or -1.
function firstDoubtful(state, { frames }) {
  const p = state.p.map((value, i) => value * (1 + (i + 1) * Number.EPSILON));
  const twins = orbit({ ...state, p }).frames;
  const differ = (ours, twin) =>
    ours.p.some((value, i) => Math.abs(twin.p[i] / value - 1) + Math.abs(twin.x[i] - ours.x[i]) > 1e-7);
  return frames.findIndex((frame, n) => !twins[n] || differ(frame[state.show], twins[n][state.show]));
}
