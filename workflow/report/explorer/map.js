// The paper's map (24), in the true variables of docs/method.md.
//
// A peakon holds its true amplitude P, X = log|e^X| and the sign of e^X. Let e be the ratio of the
// next peakon's e^X to its own. The gap between them is held twice, as rise = log|e| and as
// g = 1 - e, so that neither a wide nor a narrow gap loses digits.
"use strict";

const ROUNDED_ZERO = 8 * Number.EPSILON;
const TINY_PIVOT = 1e-200; // stands in for a pivot of exactly 0
const HALVINGS = 120; // enough for 16 digits of an eigenvalue 10²⁰ times smaller than the largest
const SIXTH_DIGIT = 1e-7;

// The map cannot take its next step.
class Breakdown extends Error {}

const singular = (n, i, cause) => new Breakdown(`Step n = ${n} is singular at peakon ${i + 1}: ${cause}.`);

// δ as a ratio b/a, so that δ = ∞ is 1/0. That takes the drift log δ out of every x.
const ratioOf = delta => (delta === Infinity ? { a: 0, b: 1 } : { a: 1, b: delta });

// The e of the gap behind peakon i, which is 0 behind the last.
function gapFactor(peakons, i) {
  if (i + 1 === peakons.length) return 0;
  return peakons[i].sign * peakons[i + 1].sign * Math.exp(peakons[i].rise);
}

// From the paper's p and x for the coming step δ. At δ = 0 they are the true variables.
function trueState(p, x, delta) {
  const { a, b } = ratioOf(delta);
  const peakons = [];
  let excess = 0; // P/p - 1
  for (const i of p.keys()) {
    const peakon = { P: p[i] * (1 + excess), X: x[i] - Math.log1p(excess), sign: 1 };
    peakons.push(peakon);
    if (i + 1 === p.length) break;

    const pivot = a + b * p[i];
    if (Math.abs(pivot) < ROUNDED_ZERO) throw singular(0, i, "1 + δp = 0");
    const paperRise = x[i + 1] - x[i];
    const nextExcess = Math.exp(paperRise) * (excess + (b * p[i]) / pivot);
    peakon.rise = paperRise + Math.log1p(excess) - Math.log1p(nextExcess);
    peakon.g = (b * p[i] - a * Math.expm1(paperRise)) / pivot / (1 + nextExcess);
    if (!(peakon.g > 0 && nextExcess > -1)) {
      throw new Breakdown(
        `The true positions of peakons ${i + 1} and ${i + 2} are misordered. Part them, or take a smaller δ.`,
      );
    }
    excess = nextExcess;
  }
  return peakons;
}

// The first half of a step, from the front peakon to the last: the ratios r = p/P and the pivots a + b p.
function forward(peakons, { a, b }) {
  const r = [1];
  const pivots = [];
  for (const [i, { P, g }] of peakons.entries()) {
    const pivot = a + b * P * r[i];
    pivots.push(pivot);
    r.push(g + (gapFactor(peakons, i) * r[i] * a) / (pivot || TINY_PIVOT));
  }
  return { r, pivots };
}

// The second half, from the last peakon to the front. It gives the peakons after the step.
function backward(peakons, { b }, { r, pivots }) {
  const next = [];
  let heightBehind = 0; // of the wave of the peakons behind, at the nearest of them
  let gainBehind = 1;
  for (let i = peakons.length - 1; i >= 0; i--) {
    const { P, X, sign, rise, g } = peakons[i];
    const tail = gapFactor(peakons, i) * heightBehind; // that wave's height at this peakon
    const lifted = pivots[i] + b * r[i] * tail;
    const gain = lifted / r[i]; // the step multiplies e^X by this
    const ratio = lifted / pivots[i];
    next[i] = {
      P: P * r[i] * ratio,
      X: X + Math.log(Math.abs(gain)),
      sign: sign * Math.sign(gain),
      rise: rise + Math.log(Math.abs(gainBehind / gain)),
      g: g / (ratio * r[i + 1]),
    };
    heightBehind = P + tail;
    gainBehind = gain;
  }
  return next;
}

// The p, x and signs of eˣ, in the variables that have p/P = ratios.
function viewOf(peakons, ratios) {
  return {
    p: peakons.map(({ P }, i) => P * ratios[i]),
    x: peakons.map(({ X }, i) => X - Math.log(Math.abs(ratios[i]))),
    sign: peakons.map(({ sign }, i) => sign * Math.sign(ratios[i])),
  };
}

// How many eigenvalues exceed s. As many are positive as there are positive P, and as many lie
// between 0 and s as there are pivots s - P r with the sign of their P.
function countAbove(peakons, s) {
  const positive = peakons.filter(({ P }) => P > 0).length;
  const { pivots } = forward(peakons, { a: s, b: -1 });
  const between = pivots.filter((pivot, i) => (pivot || 1) * peakons[i].P > 0).length;
  return positive - Math.sign(s) * between;
}

// The eigenvalues σ = 1/λ, by bisection.
function spectrum(peakons) {
  const bound = 2 * peakons.reduce((sum, { P }) => sum + Math.abs(P), 0);
  return peakons.map((_, k) => {
    let low = -bound;
    let high = bound;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (countAbove(peakons, middle) > k) low = middle;
      else high = middle;
    }
    return low;
  });
}

// In the order of Theorem 5.4: by descending |1 + δσ|.
function inOrderOfLimits(sigma, delta) {
  const { a, b } = ratioOf(delta);
  const growth = s => b * s * (2 * a + b * s); // (a + bs)² − a², which a tiny δ does not round away
  return sigma.toSorted((s, t) => growth(t) - growth(s));
}

// The states for n = 0 to steps, one at a time: the time t, and a view in each set of variables.
function* framesOf(peakons, pieces, steps) {
  const ones = peakons.map(() => 1);
  let t = 0;
  for (let n = 0; n <= steps; n++) {
    const delta = deltaAt(pieces, n);
    const ratio = ratioOf(delta);
    const pass = forward(peakons, ratio);
    const paper = viewOf(peakons, pass.r);

    // The last peakon's pivot enters only the next step.
    const needed = n < steps ? pass.pivots : pass.pivots.slice(0, -1);
    const zero = needed.findIndex(pivot => Math.abs(pivot) < ROUNDED_ZERO * ratio.a);
    if (zero >= 0) throw singular(n, zero, "1 + δp = 0");
    const lost = paper.p.findIndex((p, i) => p === 0 || !Number.isFinite(p + paper.x[i]));
    if (lost >= 0) throw singular(n, lost, "p or eˣ is zero or out of range");

    yield { t, paper, true: viewOf(peakons, ones) };
    peakons = backward(peakons, ratio, pass);
    t += delta;
  }
}

// The run as far as the map goes, with its eigenvalues. If it stopped early, `fault` says why.
function orbit({ p, x, variables, delta: pieces, steps }) {
  const run = { frames: [], sigma: [], fault: "" };
  try {
    const peakons = trueState(p, x, variables === "true" ? 0 : deltaAt(pieces, 0));
    run.sigma = inOrderOfLimits(spectrum(peakons), lateDelta(pieces));
    for (const frame of framesOf(peakons, pieces, steps)) run.frames.push(frame);
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
    run.fault = error.message;
  }
  return run;
}

// The first n at which a change in the start's last bits reaches the sixth digit, or -1.
function firstDoubtful(state, { frames }) {
  const nudged = state.p.map((value, i) => value * (1 + (i + 1) * Number.EPSILON));
  const twins = orbit({ ...state, p: nudged }).frames;
  return frames.findIndex((frame, n) => !twins[n] || differ(frame[state.show], twins[n][state.show]));
}

function differ(view, twin) {
  return view.p.some((p, i) => Math.abs(twin.p[i] / p - 1) + Math.abs(twin.x[i] - view.x[i]) > SIXTH_DIGIT);
}
