// The explorer's large picture: the wave above the peakons' paths, over one axis of x.
"use strict";

// In pixels. Each panel's axis runs `from` its least value `to` its greatest.
const CHART = { left: 46, right: 14, wave: { from: 254, to: 14 }, paths: { from: 300, to: 410 } };
const PIXELS_PER_X_TICK = 65;
const WAVE_POINTS = 500;
const AROUND_A_PEAK = [0, 0.1, 0.25, 0.5, 1, 2, 4]; // distances at which the wave is drawn too, to keep it sharp
const TAIL = 5; // a peakon has all but vanished at this distance

function height({ p, x }, at) {
  return p.reduce((u, amplitude, i) => u + amplitude * Math.exp(-Math.abs(at - x[i])), 0);
}

const crests = view => view.x.map(at => height(view, at));

// The axis of u follows the state on show, so that one spike does not flatten the whole run.
function fitAxes(width, start, { views, shown = start, sigma, logarithmic }) {
  const ends = [start, ...views].flatMap(({ x }) => [Math.min(...x) - TAIL, Math.max(...x) + TAIL]);
  const heights = [0, ...sigma, ...start.p, ...crests(start), ...crests(shown)];
  const across = { from: CHART.left, to: width - CHART.right };
  return {
    x: axis(rangeOf(ends, 0), across, width / PIXELS_PER_X_TICK),
    u: axis(rangeOf(heights, 0.18), CHART.wave, 7),
    n: stepAxis(views.length - 1, CHART.paths, logarithmic),
  };
}

function wave(view, { x, u }, attributes) {
  const spacing = (x.high - x.low) / (WAVE_POINTS - 1);
  const grid = Array.from({ length: WAVE_POINTS }, (_, k) => x.low + k * spacing);
  const nearPeaks = view.x.flatMap(at => AROUND_A_PEAK.flatMap(distance => [at - distance, at + distance]));
  const places = [...grid, ...nearPeaks].filter(at => x.low <= at && at <= x.high);
  places.sort((a, b) => a - b);
  const points = places.map(at => [x.pixel(at), u.pixel(height(view, at))]);
  return polyline(points, attributes);
}

function scales({ x, u, n }) {
  const across = { from: x.pixel(x.low), to: x.pixel(x.high) };
  const betweenPanels = CHART.wave.from + 27;
  return [
    ...columns(x, [CHART.wave, CHART.paths], betweenPanels),
    ...rows(u, across),
    ...rows(n, across),
    axisName("u", 1, CHART.wave.to),
    axisName("x", 1, betweenPanels),
    axisName("n", 1, CHART.paths.to + 16),
  ];
}

// A line from the x axis up to each dot of the start.
function stems({ x, u }, start) {
  return start.x.map((at, i) => {
    const foot = [x.pixel(at), u.pixel(0)];
    const head = [x.pixel(at), u.pixel(start.p[i])];
    return polyline([foot, head], { stroke: colour(i) });
  });
}

// Each peakon's x against n, with a dot at the step on show.
function paths(axes, { views, shown, n }) {
  return shown.x.flatMap((at, i) => {
    const points = views.map((view, step) => [axes.x.pixel(view.x[i]), axes.n.pixel(step)]);
    const path = polyline(points, { stroke: colour(i), class: "path" });
    const dot = shape("circle", { cx: axes.x.pixel(at), cy: axes.n.pixel(n), r: 4, fill: colour(i) });
    return [path, dot];
  });
}

function rings({ x, u }, shown) {
  return crests(shown).map((crest, i) =>
    shape("circle", { cx: x.pixel(shown.x[i]), cy: u.pixel(crest), r: 4, stroke: colour(i), class: "peak" }),
  );
}

function picture(axes, start, scene) {
  const background = [...scales(axes), wave(start, axes, { class: "start" }), ...stems(axes, start)];
  if (!scene.shown) return background;
  const curve = wave(scene.shown, axes, { class: scene.isWave ? "wave" : "wave unreal" });
  return [...background, ...paths(axes, scene), curve, ...rings(axes, scene.shown)];
}
