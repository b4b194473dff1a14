// What Theorem 5.4, as repaired, says of the whole orbit. It is read from δ and the spectrum, not from the run.
"use strict";

// The first hypothesis that fails, or undefined. No piece of the steps may grow.
function unmetHypothesis(pieces, sigma) {
  const largest = pieces.map(({ first }) => deltaAt(pieces, first)); // of each piece
  if (largest.includes(Infinity)) return "a finite δ";
  if (!largest.every(delta => delta > 0) && !largest.every(delta => delta < 0)) {
    return "steps that all have one sign and are not zero";
  }
  if (largest.some(delta => 1 + delta * Math.max(...sigma) <= 0)) return "every 1 + δ/λ to be positive";
}

const saysNothing = hypothesis => ({
  headline: "",
  reason: `Theorem 5.4 says nothing here, because it needs ${hypothesis}.`,
});

// A headline, if the theorem decides the limits, and the reason.
function verdict(pieces, sigma) {
  if (!sigma.length) return { headline: "", reason: "" };
  if (sigma.length === 1) return { headline: "", reason: "A lone peakon keeps its amplitude, whatever the steps." };
  if (sigma.some(value => value <= 0)) return saysNothing("every 1/λ to be positive");
  if (!pieces.every(neverGrows)) {
    return {
      headline: "",
      reason: "There is no verdict. This page judges only steps that are constant, or shrink like powers of n or of a number.",
    };
  }
  const unmet = unmetHypothesis(pieces, sigma);
  if (unmet) return saysNothing(unmet);
  if (sumDiverges(pieces)) {
    return {
      headline: "✓ The limits hold.",
      reason: "The sum of |δ| diverges, so each pᵢ tends to its 1/λᵢ, though that may take longer than this run.",
    };
  }
  return {
    headline: "✗ The limits fail.",
    reason: "The sum of |δ| converges, so the peakons come to rest, and not every pᵢ reaches its 1/λᵢ.",
  };
}
