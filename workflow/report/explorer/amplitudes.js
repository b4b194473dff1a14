// The explorer's small picture: each amplitude against n, and how far it ends from its 1/λ.
"use strict";

// In pixels. The arrows stand in a gutter between the curves and the names of the limits.
const AMPLITUDES = { left: 46, gutter: 44, names: 36, p: { from: 190, to: 24 } };
const LINE_OF_TEXT = 12;
const ARROW_HEAD = 5;

const subscript = i => String(i).replace(/\d/g, digit => "₀₁₂₃₄₅₆₇₈₉"[digit]);

// A spike leaves the frame rather than flatten the rest.
function amplitudeAxis(views, sigma) {
  const settled = [0, ...sigma, ...views[0].p];
  const reach = 2 * Math.max(...settled.map(Math.abs));
  const extremes = views.flatMap(({ p }) => [Math.min(...p), Math.max(...p)]);
  const inReach = extremes.filter(p => Math.abs(p) < reach);
  return axis(rangeOf([...settled, ...inReach], 0.1), AMPLITUDES.p, 6);
}

// A label for each peakon at its height, but for those that would cover an earlier one.
function labels(name, heights, attributes) {
  return heights.flatMap((y, i) => {
    const covers = heights.slice(0, i).some(other => Math.abs(other - y) <= LINE_OF_TEXT);
    return covers ? [] : [shape("text", { y, fill: colour(i), ...attributes }, name + subscript(i + 1))];
  });
}

// From the end of a curve, along to its own lane of the gutter, and then up or down to its limit.
function arrow(end, lane, limit, stroke) {
  const [, y] = end;
  if (Math.abs(limit - y) < 2 * ARROW_HEAD) return [];
  const neck = limit - Math.sign(limit - y) * 1.6 * ARROW_HEAD;
  const shaft = polyline([end, [lane, y], [lane, limit]], { stroke, class: "miss" });
  const head = polyline([[lane - ARROW_HEAD, neck], [lane, limit], [lane + ARROW_HEAD, neck]], { stroke, class: "head" });
  return [shaft, head];
}

function amplitudes(width, { views, n: step, sigma, logarithmic }) {
  if (!views.length) return [];
  const { from: bottom, to: top } = AMPLITUDES.p;
  const right = width - AMPLITUDES.names;
  const across = { from: AMPLITUDES.left, to: right - AMPLITUDES.gutter };
  const p = amplitudeAxis(views, sigma);
  const n = stepAxis(views.length - 1, across, logarithmic);
  const limits = sigma.map(p.pixel);

  // An inner picture cuts off what leaves it.
  const frame = shape("svg", { y: top, width, height: bottom - top, viewBox: `0 ${top} ${width} ${bottom - top}` });
  for (const [i, limit] of limits.entries()) {
    const stroke = colour(i);
    const points = views.map((view, k) => [n.pixel(k), p.pixel(view.p[i])]);
    const [cx, cy] = points[step];
    const lane = across.to + (AMPLITUDES.gutter * (i + 1)) / (sigma.length + 1);
    frame.append(
      polyline([[across.from, limit], [right, limit]], { stroke, class: "limit" }),
      polyline(points, { stroke, class: "path" }),
      shape("circle", { cx, cy, r: 4, fill: stroke }),
      ...arrow(points.at(-1), lane, limit, stroke),
    );
  }
  const ends = views.at(-1).p.map(p.pixel);
  frame.append(...labels("p", ends, { x: n.pixel(views.length - 1) - 6, dy: -6, class: "curve" }));

  return [
    ...columns(n, [AMPLITUDES.p], bottom + 18),
    ...rows(p, across),
    axisName("p", 1, top - 6),
    axisName("n", right - 10, bottom + 18),
    ...labels("1/λ", limits, { x: right + 4, dy: 4 }),
    frame,
  ];
}
