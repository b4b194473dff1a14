// Shapes and axes in SVG, for the explorer's two pictures.
"use strict";

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00", "#444"];
const PIXELS_PER_STEP_TICK = 36;
const MOST_STEP_TICKS = 6;

const colour = i => COLOURS[i % COLOURS.length];

// Without the stray last digits that a product of decimals has.
const tidy = value => Number(value.toPrecision(12));

function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function polyline(points, attributes) {
  const written = points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
  return shape("polyline", { points: written.join(" "), ...attributes });
}

// The range of some values, widened at each end by a part of its length.
function rangeOf(values, part) {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const margin = part * (high - low);
  return { low: low - margin, high: high + margin };
}

// An axis takes the values from low to high to the pixels `from` to `to`. It has about `count` round ticks.
function axis({ low, high }, { from, to }, count) {
  const pixel = value => from + ((value - low) / (high - low)) * (to - from);
  const roughStep = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(roughStep));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= roughStep);
  const ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) ticks.push(tidy(k * step));
  return { pixel, ticks, low, high, step };
}

// The axis of n. Steps that decay do most of their work early, so their n is spaced as log(n + 1).
function stepAxis(last, { from, to }, logarithmic) {
  const high = Math.max(last, 3);
  if (logarithmic) {
    const pixel = n => from + (Math.log1p(n) / Math.log1p(high)) * (to - from);
    return { pixel, ticks: [0, 10, 100, 1000].filter(n => n <= high), low: 0, high };
  }
  const count = Math.min(Math.abs(to - from) / PIXELS_PER_STEP_TICK, high, MOST_STEP_TICKS);
  return axis({ low: 0, high }, { from, to }, count);
}

// A labelled horizontal line at each tick of an axis.
function rows({ ticks, pixel }, { from, to }) {
  return ticks.flatMap(tick => {
    const y = pixel(tick);
    const line = polyline([[from, y], [to, y]], { class: tick === 0 ? "grid zero" : "grid" });
    const label = shape("text", { x: from - 5, y, dy: 4, class: "row" }, tick);
    return [line, label];
  });
}

// A vertical line through each panel at each tick of an axis, with its label at the height `labelY`.
function columns({ ticks, pixel }, panels, labelY) {
  return ticks.flatMap(tick => {
    const x = pixel(tick);
    const lines = panels.map(({ from, to }) => polyline([[x, from], [x, to]], { class: "grid" }));
    const label = shape("text", { x, y: labelY, class: "column" }, tick);
    return [...lines, label];
  });
}

const axisName = (text, x, y) => shape("text", { x, y, class: "name" }, text);
