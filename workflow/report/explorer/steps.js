// The steps δ of a run. They are a list of pieces {first, text, tree}: a formula, from its first n on.
"use strict";

const LEADING_FACTOR = new RegExp(`^[-+]?(?:(${NUMBER})(?=[*/]))?`);

function deltaAt(pieces, n) {
  const piece = pieces.findLast(({ first }) => first <= n);
  return valueAt(piece.tree, n);
}

// Whether a formula is a n + b.
function isLinear(tree) {
  const { operator, left, right } = tree;
  if (!operator || isConstant(tree)) return true;
  if (operator === "+" || operator === "-") return isLinear(left) && isLinear(right);
  if (operator === "^") return false;
  if (isConstant(right)) return isLinear(left);
  return operator === "*" && isConstant(left) && isLinear(right);
}

const slopeOf = linear => valueAt(linear, 1) - valueAt(linear, 0);

const raised = ({ powers, rate }, exponent) => ({
  powers: powers.map(power => power * exponent),
  rate: rate * exponent,
});

// A formula as a constant, times e^(rate n), times powers of terms a n + b with a > 0 and b ≥ 0.
// Such a product keeps its sign, and its sum is easy to judge. Any other formula gives null.
function factorsOf(tree) {
  if (isConstant(tree)) return { powers: [], rate: 0 };
  if (isLinear(tree)) {
    const rises = slopeOf(tree) > 0 && valueAt(tree, 0) >= 0;
    return rises ? { powers: [1], rate: 0 } : null;
  }
  if (tree.operator === "^") return factorsOfPower(tree.left, tree.right);
  if (tree.operator === "+" || tree.operator === "-") return null;
  const left = factorsOf(tree.left);
  const right = factorsOf(tree.right);
  if (!left || !right) return null;
  const factor = raised(right, tree.operator === "/" ? -1 : 1);
  return { powers: [...left.powers, ...factor.powers], rate: left.rate + factor.rate };
}

function factorsOfPower(base, exponent) {
  if (isConstant(exponent)) {
    const factors = factorsOf(base);
    return factors && raised(factors, valueAt(exponent, 0));
  }
  const isGeometric = isConstant(base) && valueAt(base, 0) > 0 && isLinear(exponent);
  return isGeometric ? { powers: [], rate: Math.log(valueAt(base, 0)) * slopeOf(exponent) } : null;
}

// Whether no factor of a piece grows. Then its first step is its largest, and all have one sign.
function neverGrows({ tree }) {
  const factors = factorsOf(tree);
  return factors !== null && factors.rate <= 0 && factors.powers.every(power => power <= 0);
}

// Whether the steps are known to tend to 0.
function decays(pieces) {
  const last = pieces.at(-1);
  if (!neverGrows(last)) return false;
  const { powers, rate } = factorsOf(last.tree);
  return rate < 0 || powers.some(power => power < 0);
}

// Whether the sum of |δ| diverges, for steps whose last piece never grows.
function sumDiverges(pieces) {
  const { powers, rate } = factorsOf(pieces.at(-1).tree);
  const power = powers.reduce((total, each) => total + each, 0);
  // Decimals are rounded to binary, so powers that make -1 may miss it in the last digit.
  return rate === 0 && power >= -1 - 4 * Number.EPSILON;
}

// A step that stands for the late ones: a tiny one of the right sign, if they tend to 0.
function lateDelta(pieces) {
  if (!decays(pieces)) return deltaAt(pieces, MAX_STEPS);
  return Math.sign(deltaAt(pieces, pieces.at(-1).first)) * Number.EPSILON;
}

// The number in front of a formula: 3 in "3/(n+1)", and 1 in "2^-n".
function factorIn(text) {
  const [, factor = "1"] = text.match(LEADING_FACTOR);
  return Number(factor);
}

function withFactor(text, factor) {
  const rest = text.replace(LEADING_FACTOR, "");
  return /^[*/]/.test(rest) ? factor + rest : `${factor}*${rest}`;
}
