// The explorer's state, as an address and as a case. docs/explorer.md gives the form.
"use strict";

const MAX_PEAKONS = 20, MAX_STEPS = 2000, MAX_SIZE = 1e4, MIN_AMPLITUDE = 1e-6, MAX_DELTA = 1e12, MAX_POWER = 10;
const KEYS = ["p", "x", "delta", "n", "steps", "variables", "show"];

const quoted = text => `“${text.length > 30 ? `${text.slice(0, 30)}…` : text}”`;

function readNumber(key, text, largest) {
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim())) {
    throw new Error(`${key} needs a number, not ${quoted(text)}.`);
  }
  if (Math.abs(text) > largest) throw new Error(`${key} may not exceed ${largest.toLocaleString("en")} in size.`);
  return Number(text);
}

function readStep(key, text) {
  const value = readNumber(key, text, MAX_STEPS);
  if (!Number.isInteger(value) || value < 0) throw new Error(`${key} needs a whole number from 0, not ${quoted(text)}.`);
  return value;
}

const readList = (key, text) => text.split(",").map(item => readNumber(key, item, MAX_SIZE));

// [a, k], from a number, "a/(n+1)" or "a/(n+1)^k".
function readSteps(text) {
  if (!text.includes("/")) return [readNumber("delta", text, MAX_DELTA), 0];
  const [, a, power = "1"] = text.replaceAll(" ", "").match(/^(.*)\/\(n\+1\)(?:(?:\^|\*\*)(.*))?$/) ?? [];
  if (a === undefined) throw new Error(`delta needs a number, or the form a/(n+1)^k as in 2/(n+1)^1.5, not ${quoted(text)}.`);
  const k = readNumber("The power k in delta", power, MAX_POWER);
  if (k < 0) throw new Error("The power k in delta may not be negative.");
  return [readNumber("The a in delta", a, MAX_DELTA), k];
}

// Pieces [first n, a, k], from "1", "inf", "2/(n+1)^2" or "0:0.1,5:0.02".
function readDelta(text) {
  if (/^(inf|infinity|∞)$/i.test(text.trim())) return [[0, Infinity, 0]];
  if (!text.includes(":")) return [[0, ...readSteps(text)]];
  const pieces = text.split(",").map(piece => {
    const [first, ...delta] = piece.split(":");
    return [readStep("A piece of delta", first), ...readSteps(delta.join(":"))];
  });
  if (pieces.some(([first], k) => (k ? first <= pieces[k - 1][0] : first !== 0))) {
    throw new Error("The pieces of delta must begin at 0 and at rising steps, as in 0:0.1,5:0.02.");
  }
  return pieces;
}

function readVariables(key, text) {
  if (text !== "paper" && text !== "true") throw new Error(`${key} must be paper or true, not ${quoted(text)}.`);
  return text;
}

// By descending position, as in a case.
function ordered(p, x) {
  if (p.length !== x.length) throw new Error(`p has ${p.length} values and x has ${x.length}.`);
  if (p.length > MAX_PEAKONS) throw new Error(`The explorer takes at most ${MAX_PEAKONS} peakons.`);
  if (p.some(value => Math.abs(value) < MIN_AMPLITUDE)) throw new Error(`Each p must be at least ${MIN_AMPLITUDE} in size.`);
  if (new Set(x).size < x.length) throw new Error("Two peakons may not have the same x.");
  const order = [...x.keys()].sort((i, j) => x[j] - x[i]);
  return { p: order.map(i => p[i]), x: order.map(i => x[i]) };
}

// `steps` is null if the link leaves it open.
function readLink(hash) {
  const fields = new URLSearchParams(hash.slice(1).replaceAll("+", "%2B"));
  for (const key of fields.keys()) {
    if (!KEYS.includes(key)) throw new Error(`${quoted(key)} is none of ${KEYS.join(", ")}.`);
    if (fields.getAll(key).length > 1) throw new Error(`${key} is given twice.`);
  }
  const missing = ["p", "x", "delta"].find(key => !fields.has(key));
  if (missing) throw new Error(`${missing} is missing.`);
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
  const steps = ([, a, k]) => (a === Infinity ? "inf" : a + (k ? "/(n+1)" : "") + (k && k !== 1 ? `^${k}` : ""));
  return pieces.length > 1 ? pieces.map(piece => `${piece[0]}:${steps(piece)}`).join(",") : steps(pieces[0]);
}

function writeLink({ p, x, delta, n, steps, variables, show }) {
  return (
    `#p=${p}&x=${x}&delta=${writeDelta(delta)}&n=${n}&steps=${steps}` +
    (variables === "paper" ? "" : `&variables=${variables}`) +
    (show === variables ? "" : `&show=${show}`)
  );
}

function writeCase({ p, x, delta: pieces, variables }, steps) {
  let delta = pieces.length > 1 ? `{${pieces.map(([first, a]) => `${first}: ${a}`).join(", ")}}` : pieces[0][1];
  if (pieces.some(([, , k]) => k)) {
    delta = `[${Array.from({ length: steps + 1 }, (_, n) => deltaAt(pieces, n)).join(", ")}]  # ${writeDelta(pieces)}`;
  }
  if (delta === Infinity) delta = `${MAX_DELTA.toExponential(1)}  # stands for infinity; each step adds log(delta) to every x`;
  const keys = { p: `[${p.join(", ")}]`, x: `[${x.join(", ")}]`, variables: `"${variables}"`, steps, delta };
  return `cases:\n  explored:\n${Object.entries(keys).map(([key, value]) => `    ${key}: ${value}\n`).join("")}`;
}
