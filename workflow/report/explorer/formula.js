// Formulas in n, such as 2^-n or 1/sqrt(n+1). They are parsed, and never run as code.
"use strict";

const LONGEST_FORMULA = 200; // characters, which also bounds the depth of the parser
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const IS_NUMBER = new RegExp(`^${NUMBER}$`);
const TOKEN = new RegExp(String.raw`${NUMBER}|sqrt|\S`, "g");
const PLAIN_SIGNS = { "−": "-", "×": "*", "·": "*", "**": "^", "√": "sqrt" };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
const ON_THE_LINE = "0123456789+-n";

const OPERATIONS = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};

// "²" becomes "^2", and "⁻ⁿ⁺¹" becomes "^(-n+1)".
function asPower(superscripts) {
  const exponent = [...superscripts].map(sign => ON_THE_LINE[SUPERSCRIPTS.indexOf(sign)]).join("");
  const standsAlone = /^-?(\d+|n)$/.test(exponent);
  return standsAlone ? `^${exponent} ` : `^(${exponent})`;
}

// The numbers, names and signs of a formula, whether it was typed or copied from a page.
function tokensOf(text) {
  const plain = text
    .toLowerCase()
    .replace(/[−×·√]|\*\*/g, sign => PLAIN_SIGNS[sign])
    .replace(new RegExp(`[${SUPERSCRIPTS}]+`, "g"), asPower);
  return plain.match(TOKEN) ?? [];
}

// The tree of a formula. A node is {number}, {name: "n"} or {operator, left, right}.
// As in print, a power binds tighter than a sign, so -2^2 is -4. A fault is a SyntaxError.
function parse(text) {
  if (text.length > LONGEST_FORMULA) throw new SyntaxError("it is too long");
  const tokens = tokensOf(text);

  function unexpected() {
    return new SyntaxError(tokens.length ? `“${tokens[0]}” is out of place` : "it ends too soon");
  }

  function take(...wanted) {
    return wanted.includes(tokens[0]) ? tokens.shift() : null;
  }

  function chain(operand, operators) {
    let tree = operand();
    while (operators.includes(tokens[0])) {
      tree = { operator: tokens.shift(), left: tree, right: operand() };
    }
    return tree;
  }

  const sum = () => chain(product, ["+", "-"]);
  const product = () => chain(signed, ["*", "/"]);

  function signed() {
    if (take("+")) return signed();
    if (take("-")) return { operator: "*", left: { number: -1 }, right: signed() };
    return power();
  }

  function power() {
    const base = atom();
    return take("^") ? { operator: "^", left: base, right: signed() } : base;
  }

  function atom() {
    if (IS_NUMBER.test(tokens[0])) return { number: Number(tokens.shift()) };
    if (take("n")) return { name: "n" };
    if (take("sqrt")) return { operator: "^", left: atom(), right: { number: 0.5 } };
    if (!take("(")) throw unexpected();
    const inside = sum();
    if (!take(")")) throw unexpected();
    return inside;
  }

  const tree = sum();
  if (tokens.length) throw unexpected();
  return tree;
}

function valueAt(tree, n) {
  if (tree.name) return n;
  if (!tree.operator) return tree.number;
  return OPERATIONS[tree.operator](valueAt(tree.left, n), valueAt(tree.right, n));
}

function isConstant(tree) {
  return tree.operator ? isConstant(tree.left) && isConstant(tree.right) : !tree.name;
}
