// The explorer's picture: the wave above, and the peakons' paths below it, over one x axis.
"use strict";

const CHART = { left: 46, right: 14, wave: [14, 254], paths: [300, 410] }; // in pixels
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#8a6d00", "#444"];
const colour = i => COLOURS[i % COLOURS.length];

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

const height = ({ p, x }, at) => p.reduce((u, amplitude, i) => u + amplitude * Math.exp(-Math.abs(at - x[i])), 0);

// The height follows the state on show, so that one spike does not flatten the whole run.
function fitAxes(width, start, views, shown, sigma) {
  const xs = [start, ...views].flatMap(view => [Math.min(...view.x), Math.max(...view.x)]);
  const us = [0, ...sigma, ...start.p, ...[start, shown].flatMap(view => view.x.map(at => height(view, at)))];
  const [low, high] = [Math.min(...us), Math.max(...us)], margin = 0.18 * (high - low);
  return {
    x: axis([Math.min(...xs) - 5, Math.max(...xs) + 5], [CHART.left, width - CHART.right], width / 65),
    u: axis([low - margin, high + margin], [CHART.wave[1], CHART.wave[0]], 7),
    n: axis([0, Math.max(views.length - 1, 3)], CHART.paths, 3),
  };
}

function wave(view, { x, u }, attributes) {
  const grid = Array.from({ length: 500 }, (_, k) => x.low + (k * (x.high - x.low)) / 499);
  const peaks = view.x.flatMap(at => [0, 0.1, 0.25, 0.5, 1, 2, 4].flatMap(d => [at - d, at + d]));
  const places = [...grid, ...peaks].filter(at => x.low <= at && at <= x.high).sort((a, b) => a - b);
  return polyline(places.map(at => [x.pixel(at), u.pixel(height(view, at))]), attributes);
}

function scales({ x, u, n }) {
  const [left, right] = [x.pixel(x.low), x.pixel(x.high)], between = CHART.wave[1] + 27;
  return [
    ...x.ticks.flatMap(tick => [
      ...[CHART.wave, CHART.paths].map(ends => polyline(ends.map(y => [x.pixel(tick), y]), { class: "grid" })),
      shape("text", { x: x.pixel(tick), y: between, "text-anchor": "middle" }, tick),
    ]),
    ...[u, n].flatMap(({ ticks, pixel }) =>
      ticks.flatMap(tick => [
        polyline([[left, pixel(tick)], [right, pixel(tick)]], { class: tick ? "grid" : "grid zero" }),
        shape("text", { x: left - 5, y: pixel(tick) + 4, "text-anchor": "end" }, tick),
      ]),
    ),
    shape("text", { x: 1, y: CHART.wave[0], class: "name" }, "u"),
    shape("text", { x: 1, y: between, class: "name" }, "x"),
    shape("text", { x: 1, y: CHART.paths[1] + 16, class: "name" }, "n"),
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
  return [...parts, ...paths, wave(shown, axes, { class: isWave ? "wave" : "wave unreal" })];
}
