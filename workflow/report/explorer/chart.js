// The explorer's pictures: the wave above the peakons' paths, over one x axis, and the amplitudes against n.
"use strict";

const CHART = { left: 46, right: 14, wave: [14, 254], paths: [300, 410] }; // in pixels
const AMPLITUDES = { left: 46, right: 36, p: [24, 190] };
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00", "#444"];
const colour = i => COLOURS[i % COLOURS.length];
const subscript = i => String(i).replace(/\d/g, digit => "₀₁₂₃₄₅₆₇₈₉"[digit]);

function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

const polyline = (points, attributes) =>
  shape("polyline", { points: points.map(point => point.map(v => v.toFixed(1))).join(" "), ...attributes });

// Values to pixels, with about `count` round ticks.
function axis([low, high], [from, to], count) {
  const pixel = value => from + ((value - low) / (high - low)) * (to - from);
  const rough = (high - low) / count, decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= rough), ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) ticks.push(Number((k * step).toPrecision(12)));
  return { pixel, ticks, low, high, step };
}

// Steps that decay do most of their work early, so their n is spaced as log(n + 1).
function stepAxis(last, [from, to], logarithmic) {
  const high = Math.max(last, 3);
  if (!logarithmic) return axis([0, high], [from, to], Math.min(Math.abs(to - from) / 36, high, 6));
  const pixel = n => from + (Math.log1p(n) / Math.log1p(high)) * (to - from);
  return { pixel, ticks: [0, 10, 100, 1000].filter(n => n <= high), low: 0, high };
}

const height = ({ p, x }, at) => p.reduce((u, amplitude, i) => u + amplitude * Math.exp(-Math.abs(at - x[i])), 0);

// The height follows the state on show, so that one spike does not flatten the whole run.
function fitAxes(width, start, views, shown, sigma, logarithmic) {
  const xs = [start, ...views].flatMap(view => [Math.min(...view.x), Math.max(...view.x)]);
  const us = [0, ...sigma, ...start.p, ...[start, shown].flatMap(view => view.x.map(at => height(view, at)))];
  const [low, high] = [Math.min(...us), Math.max(...us)], margin = 0.18 * (high - low);
  return {
    x: axis([Math.min(...xs) - 5, Math.max(...xs) + 5], [CHART.left, width - CHART.right], width / 65),
    u: axis([low - margin, high + margin], [CHART.wave[1], CHART.wave[0]], 7),
    n: stepAxis(views.length - 1, CHART.paths, logarithmic),
  };
}

function wave(view, { x, u }, attributes) {
  const grid = Array.from({ length: 500 }, (_, k) => x.low + (k * (x.high - x.low)) / 499);
  const peaks = view.x.flatMap(at => [0, 0.1, 0.25, 0.5, 1, 2, 4].flatMap(d => [at - d, at + d]));
  const places = [...grid, ...peaks].filter(at => x.low <= at && at <= x.high).sort((a, b) => a - b);
  return polyline(places.map(at => [x.pixel(at), u.pixel(height(view, at))]), attributes);
}

// Labelled grid lines at the ticks of an axis, which reach between two pixels of the other.
const rows = ({ ticks, pixel }, [left, right]) =>
  ticks.flatMap(tick => [
    polyline([[left, pixel(tick)], [right, pixel(tick)]], { class: tick ? "grid" : "grid zero" }),
    shape("text", { x: left - 5, y: pixel(tick), dy: 4, class: "row" }, tick),
  ]);
const columns = ({ ticks, pixel }, panels, y) =>
  ticks.flatMap(tick => [
    ...panels.map(ends => polyline(ends.map(end => [pixel(tick), end]), { class: "grid" })),
    shape("text", { x: pixel(tick), y, class: "column" }, tick),
  ]);
const axisName = (text, x, y) => shape("text", { x, y, class: "name" }, text);

function scales({ x, u, n }) {
  const across = [x.pixel(x.low), x.pixel(x.high)], between = CHART.wave[1] + 27;
  return [
    ...columns(x, [CHART.wave, CHART.paths], between),
    ...rows(u, across),
    ...rows(n, across),
    axisName("u", 1, CHART.wave[0]),
    axisName("x", 1, between),
    axisName("n", 1, CHART.paths[1] + 16),
  ];
}

function picture(axes, start, views, n, isWave) {
  const { x } = axes, shown = views[n];
  const stems = start.x.map((at, i) =>
    polyline([0, start.p[i]].map(u => [x.pixel(at), axes.u.pixel(u)]), { stroke: colour(i) }),
  );
  const parts = [...scales(axes), wave(start, axes, { class: "start" }), ...stems];
  if (!shown) return parts;
  const paths = shown.x.flatMap((at, i) => [
    polyline(views.map((view, k) => [x.pixel(view.x[i]), axes.n.pixel(k)]), { stroke: colour(i), class: "path" }),
    shape("circle", { cx: x.pixel(at), cy: axes.n.pixel(n), r: 4, fill: colour(i) }),
  ]);
  const peaks = shown.x.map((at, i) =>
    shape("circle", { cx: x.pixel(at), cy: axes.u.pixel(height(shown, at)), r: 4, stroke: colour(i), class: "peak" }),
  );
  return [...parts, ...paths, wave(shown, axes, { class: isWave ? "wave" : "wave unreal" }), ...peaks];
}

// Each p against n, over a dashed line at its 1/λ. A spike leaves the frame rather than flatten the rest.
function amplitudes(width, views, step, sigma, logarithmic) {
  if (!views.length) return [];
  const settled = [0, ...sigma, ...views[0].p], reach = 2 * Math.max(...settled.map(Math.abs));
  const ps = [...settled, ...views.flatMap(({ p }) => [Math.min(...p), Math.max(...p)]).filter(p => Math.abs(p) < reach)];
  const [low, high] = [Math.min(...ps), Math.max(...ps)], margin = 0.06 * (high - low);
  const [top, bottom] = AMPLITUDES.p, across = [AMPLITUDES.left, width - AMPLITUDES.right];
  const p = axis([low - margin, high + margin], [bottom, top], 6), n = stepAxis(views.length - 1, across, logarithmic);
  const frame = shape("svg", { y: top, width, height: bottom - top, viewBox: `0 ${top} ${width} ${bottom - top}` });
  sigma.forEach((limit, i) =>
    frame.append(
      polyline(across.map(at => [at, p.pixel(limit)]), { stroke: colour(i), class: "limit" }),
      polyline(views.map((view, k) => [n.pixel(k), p.pixel(view.p[i])]), { stroke: colour(i), class: "path" }),
      shape("circle", { cx: n.pixel(step), cy: p.pixel(views[step].p[i]), r: 4, fill: colour(i) }),
    ),
  );
  const apart = (limit, i) => sigma.slice(0, i).every(other => Math.abs(p.pixel(other) - p.pixel(limit)) > 12);
  const labels = sigma.flatMap((limit, i) =>
    apart(limit, i) ? [shape("text", { x: across[1] + 6, y: p.pixel(limit), dy: 4, fill: colour(i) }, `1/λ${subscript(i + 1)}`)] : [],
  );
  const names = [axisName("p", 1, top - 6), axisName("n", width - 14, bottom + 18)];
  return [...columns(n, [AMPLITUDES.p], bottom + 18), ...rows(p, across), ...names, ...labels, frame];
}
