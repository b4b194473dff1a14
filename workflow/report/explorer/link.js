// The explorer's state, as it is typed, as an address and as a case. docs/explorer.md gives the form.
"use strict";

const MAX_PEAKONS = 20;
const MAX_STEPS = 2000;
const MAX_SIZE = 1e4;
const MIN_AMPLITUDE = 1e-6;
const MAX_DELTA = 1e12;
const LONGEST_QUOTATION = 30;
const KEYS = ["p", "x", "delta", "n", "steps", "variables", "show"];

// An input that cannot be used.
class Refusal extends Error {}

function quoted(text) {
  const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
  return `“${shown}”`;
}

// The tree of a formula. `wanted` says what the key needs, if the text is no formula.
function readFormula(key, text, wanted) {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Refusal(`${key} needs ${wanted}. In ${quoted(text.trim())}, ${error.message}.`);
  }
}

function readNumber(key, text, largest) {
  const tree = readFormula(key, text, "a number");
  const value = isConstant(tree) ? valueAt(tree, 0) : NaN;
  if (Number.isNaN(value)) throw new Refusal(`${key} needs a number, not ${quoted(text.trim())}.`);
  if (Math.abs(value) > largest) {
    throw new Refusal(`${key} may not exceed ${largest.toLocaleString("en")} in size.`);
  }
  return value;
}

function readStep(key, text) {
  const value = readNumber(key, text, MAX_STEPS);
  if (Number.isInteger(value) && value >= 0) return value;
  throw new Refusal(`${key} needs a whole number from 0, not ${quoted(text)}.`);
}

function readList(key, text) {
  return text.split(",").map(item => readNumber(key, item, MAX_SIZE));
}

function readPiece(first, formula) {
  const tree = readFormula("delta", formula, "a number, or a formula in n such as 2^-n or 1/sqrt(n+1)");
  return { first, text: tokensOf(formula).join(""), tree };
}

// The pieces of "0:0.1,5:0.02", each a first n and its formula.
function readPieces(text) {
  const pieces = text.split(",").map(piece => {
    const [first, ...formula] = piece.split(":");
    return readPiece(readStep("A piece of delta", first), formula.join(":"));
  });
  const rising = pieces.slice(1).every((piece, k) => piece.first > pieces[k].first);
  if (pieces[0].first === 0 && rising) return pieces;
  throw new Refusal("The pieces of delta must begin at 0 and at rising steps, as in 0:0.1,5:0.02.");
}

function refuseUnusableSteps(pieces) {
  for (let n = 0; n <= MAX_STEPS; n++) {
    const delta = deltaAt(pieces, n);
    if (!Number.isFinite(delta)) throw new Refusal(`delta has no finite value at n = ${n}.`);
    if (Math.abs(delta) > MAX_DELTA) {
      throw new Refusal(`delta may not exceed ${MAX_DELTA.toLocaleString("en")} in size, as it does at n = ${n}.`);
    }
  }
}

// The pieces of "1", "inf", "2^-n" or "0:0.1,5:0.02".
function readDelta(text) {
  if (/^(inf|infinity|∞)$/i.test(text.trim())) return [{ first: 0, text: "inf", tree: { number: Infinity } }];
  const pieces = text.includes(":") ? readPieces(text) : [readPiece(0, text)];
  refuseUnusableSteps(pieces);
  return pieces;
}

function readVariables(key, text) {
  if (text === "paper" || text === "true") return text;
  throw new Refusal(`${key} must be paper or true, not ${quoted(text)}.`);
}

// The peakons by descending position, as in a case.
function ordered(p, x) {
  if (p.length !== x.length) throw new Refusal(`p has ${p.length} values and x has ${x.length}.`);
  if (p.length > MAX_PEAKONS) throw new Refusal(`The explorer takes at most ${MAX_PEAKONS} peakons.`);
  if (p.some(value => Math.abs(value) < MIN_AMPLITUDE)) {
    throw new Refusal(`Each p must be at least ${MIN_AMPLITUDE} in size.`);
  }
  if (new Set(x).size < x.length) throw new Refusal("Two peakons may not have the same x.");
  const order = [...x.keys()].sort((i, j) => x[j] - x[i]);
  return { p: order.map(i => p[i]), x: order.map(i => x[i]) };
}

function fieldsOf(hash) {
  const fields = new URLSearchParams(hash.slice(1).replaceAll("+", "%2B")); // a plus is no space
  for (const key of fields.keys()) {
    if (!KEYS.includes(key)) throw new Refusal(`${quoted(key)} is none of ${KEYS.join(", ")}.`);
    if (fields.getAll(key).length > 1) throw new Refusal(`${key} is given twice.`);
  }
  const missing = ["p", "x", "delta"].find(key => !fields.has(key));
  if (missing) throw new Refusal(`${missing} is missing.`);
  return fields;
}

// The state that an address holds. `steps` is null if the address leaves it open.
function readLink(hash) {
  const fields = fieldsOf(hash);
  const variables = readVariables("variables", fields.get("variables") ?? "paper");
  const n = readStep("n", fields.get("n") ?? "0");
  return {
    ...ordered(readList("p", fields.get("p")), readList("x", fields.get("x"))),
    delta: readDelta(fields.get("delta")),
    n,
    steps: fields.has("steps") ? Math.max(n, readStep("steps", fields.get("steps"))) : null,
    variables,
    show: readVariables("show", fields.get("show") ?? variables),
  };
}

function writeDelta(pieces) {
  if (pieces.length === 1) return pieces[0].text;
  return pieces.map(({ first, text }) => `${first}:${text}`).join(",");
}

function writeLink({ p, x, delta, n, steps, variables, show }) {
  let link = `#p=${p}&x=${x}&delta=${writeDelta(delta)}&n=${n}&steps=${steps}`;
  if (variables !== "paper") link += `&variables=${variables}`;
  if (show !== variables) link += `&show=${show}`;
  return link;
}

// A case takes a finite number, a number from each of several n onwards, or a list.
function deltaOfCase(pieces, steps) {
  if (!pieces.every(({ tree }) => isConstant(tree))) {
    const deltas = Array.from({ length: steps + 1 }, (_, n) => deltaAt(pieces, n));
    return `[${deltas.join(", ")}]  # ${writeDelta(pieces)}`;
  }
  if (pieces.length > 1) {
    const entries = pieces.map(({ first }) => `${first}: ${deltaAt(pieces, first)}`);
    return `{${entries.join(", ")}}`;
  }
  const delta = deltaAt(pieces, 0);
  if (delta < Infinity) return delta;
  return `${MAX_DELTA.toExponential(1)}  # stands for infinity; each step adds log(delta) to every x`;
}

function writeCase({ p, x, delta, variables }, steps) {
  return `cases:
  explored:
    p: [${p.join(", ")}]
    x: [${x.join(", ")}]
    variables: "${variables}"
    steps: ${steps}
    delta: ${deltaOfCase(delta, steps)}
`;
}
