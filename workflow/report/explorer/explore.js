// The explorer's controls. `state` is what the address holds, and `run` is its orbit.
"use strict";

const $ = id => document.getElementById(id);
const presets = [...$("presets").querySelectorAll("a")];
const TOP = Number($("delta-slider").max); // the slider holds log₁₀ δ, and its last notch is ∞
let state, run, doubtful, axes;
let complaint = "", chosen = 0, dragged = null, sliding = false, playing = null, saving = null;
let savedCase; // `caseOf` the state that the address holds

const rounded = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));
const clamp = (value, size) => Math.max(-size, Math.min(size, value));
const digits = value => value.toPrecision(6);
const isReal = ({ sign }) => sign.every(value => value > 0);
const descends = ({ x }) => x.every((at, i) => !i || at < x[i - 1]);
const caseOf = ({ p, x, delta, variables }) => JSON.stringify([p, x, delta, variables]);

// Enough steps for the fastest peakon to travel about 40, or all there are if the steps decay.
function fittingSteps({ p, delta }) {
  if (decays(delta)) return MAX_STEPS;
  const pace = Math.log1p(Math.abs(delta.at(-1)[1]) * Math.max(...p.map(Math.abs)));
  return Math.min(MAX_STEPS, Math.max(20, Math.ceil(40 / pace)));
}

// The start in the variables on show, if a case can be written in them, and else as it was given.
function start() {
  const view = run.frames[0]?.[state.show];
  const fits = view && [...view.p, ...view.x].every(value => Math.abs(value) <= MAX_SIZE);
  if (state.show === state.variables || !fits || !isReal(view) || !descends(view)) return state;
  return { ...view, variables: state.show };
}

function compute(next, message = "") {
  [state, complaint] = [next, message];
  run = orbit(state);
  doubtful = firstDoubtful(state, run);
  const { p, x } = start(), typed = { p: p.join(", "), x: x.join(", "), delta: writeDelta(state.delta).replace("inf", "∞") };
  for (const [id, text] of Object.entries(typed)) $(id).value = text;
  $("forecast").textContent = forecast(state, run);
  $("yaml").textContent = writeCase(state, Math.max(run.frames.length - 1, 0));
  show(state.n);
}

// `changes` may throw, and then the state stays, and so does what was typed, and the reader is told why.
function edit(changes) {
  try {
    const { p, x, variables } = start();
    compute({ ...state, p, x, variables, ...changes([...p], [...x]) });
  } catch (error) {
    complaint = error.message;
    show(state.n);
  }
}

function remarks(view) {
  const { n } = state, fault = run.fault && run.frames.length ? `${run.fault} The run ends before it.` : run.fault;
  return [
    complaint,
    fault,
    view && !isReal(view) && "Here an eˣ is negative, so its x is not real and the dashed curve is no wave. We show log|eˣ|.",
    view && state.show === "true" && isReal(view) && !descends(view) && "Here the true positions have lost their order, so the dashed curve is no wave of this spectrum.",
    doubtful >= 0 && n >= doubtful && `From n = ${doubtful}, rounding may have reached the digits shown.`,
  ].filter(Boolean).join(" ");
}

function tableRow(view, i) {
  const row = document.createElement("tr");
  const position = digits(view.x[i]) + (view.sign[i] < 0 ? " + iπ" : "");
  for (const text of [i + 1, digits(view.p[i]), position, digits(run.sigma[i])]) row.insertCell().textContent = text;
  row.cells[0].style.borderLeftColor = colour(i);
  return row;
}

// Handles are kept from one drawing to the next, so that focus and touches stay on them.
function placeHandles({ p, x }) {
  const handles = $("handles");
  while (handles.children.length > p.length) handles.lastChild.remove();
  while (handles.children.length < p.length) handles.append(shape("circle", { r: 8, tabindex: 0, role: "button" }));
  [...handles.children].forEach((handle, i) => {
    handle.setAttribute("cx", axes.x.pixel(x[i]));
    handle.setAttribute("cy", axes.u.pixel(p[i]));
    handle.setAttribute("fill", colour(i));
    handle.setAttribute("aria-label", `Peakon ${i + 1} starts with p = ${digits(p[i])} at x = ${digits(x[i])}`);
  });
}

function show(n) {
  const views = run.frames.map(frame => frame[state.show]), last = Math.max(views.length - 1, 0), first = start();
  state.n = n = Math.min(n, last);
  chosen = Math.min(chosen, state.p.length - 1);
  const view = views[n], delta = deltaAt(state.delta, n);
  const width = id => $(id).getBoundingClientRect().width, logarithmic = decays(state.delta);
  if (!dragged) axes = fitAxes(width("chart"), first, views, view ?? first, run.sigma, logarithmic);
  const isWave = view && isReal(view) && (state.show === "paper" || descends(view));
  $("picture").replaceChildren(...picture(axes, first, views, n, isWave));
  placeHandles(first);
  $("amplitudes").replaceChildren(...amplitudes(width("amplitudes"), views, n, run.sigma, logarithmic));
  $("numbers").replaceChildren(...(view?.p ?? []).map((_, i) => tableRow(view, i)));
  const message = remarks(view);
  if ($("message").textContent !== message) $("message").textContent = message;
  Object.assign($("n"), { max: last, value: n });
  $("clock").value = `n = ${n}` + (view && delta < Infinity ? `, t = ${Number(digits(run.frames[n].t))}` : "");
  $("delta-slider").value = Math.min(TOP, Math.log10(Math.max(Math.abs(decays(state.delta) ? state.delta.at(-1)[1] : delta), 1e-9)));
  $("lattice").hidden = delta < Infinity;
  $(`show-${state.show}`).checked = true;
  $("remove").textContent = `Remove peakon ${chosen + 1}`;
  $("remove").disabled = state.p.length === 1;
  clearTimeout(saving);
  if (!complaint) saving = setTimeout(save, 50, location.hash); // a bad link stays, to be mended
}

// Put off, because browsers refuse addresses that change too often. A link followed meanwhile wins.
// An edit is a new entry in the history, so that Back undoes it, and a whole drag is one edit.
function save(hashThen) {
  if (location.hash !== hashThen || dragged || sliding) return;
  history[caseOf(state) === savedCase ? "replaceState" : "pushState"](null, "", writeLink(state));
  savedCase = caseOf(state);
}

function goTo(n) {
  complaint = "";
  show(n);
}

function pause() {
  clearInterval(playing);
  playing = null;
  $("play").textContent = "Play";
}

function load() {
  const from = (hash, message) => {
    const link = readLink(hash);
    compute({ ...link, steps: link.steps ?? Math.max(link.n, fittingSteps(link)) }, message);
    savedCase = caseOf(state);
  };
  pause();
  try {
    from(location.hash || presets[0].hash);
  } catch (error) {
    from("#p=1,2&x=5,-5&delta=1", `This link cannot be read. ${error.message} Two other peakons are shown instead.`);
  }
}

function move(i, amplitude, position) {
  edit((p, x) => {
    if (Math.abs(amplitude) >= MIN_AMPLITUDE) p[i] = clamp(amplitude, MAX_SIZE);
    if (!x.includes(clamp(position, MAX_SIZE))) x[i] = clamp(position, MAX_SIZE);
    const peakons = ordered(p, x);
    chosen = peakons.x.indexOf(x[i]);
    return peakons;
  });
  $("handles").children[chosen].focus({ preventScroll: true });
}

// A value moved by some pixels along an axis, in round amounts, and no further than the axis goes.
function slid(value, pixels, { pixel, low, high, step }) {
  const perPixel = (high - low) / (pixel(high) - pixel(low));
  const change = Math.max(low - value, Math.min(high - value, pixels * perPixel));
  return pixels ? rounded(value + change, 10 ** Math.floor(Math.log10(step / 50))) : value;
}

const handleAt = event => [...$("handles").children].indexOf(event.target);

// Not on an SVG element: Chromium makes one that listens for focus a stop for Tab.
addEventListener("focusin", event => {
  if (handleAt(event) < 0) return;
  chosen = handleAt(event);
  $("remove").textContent = `Remove peakon ${chosen + 1}`;
});
$("handles").onpointerdown = event => {
  event.preventDefault();
  event.target.focus({ preventScroll: true });
  $("chart").setPointerCapture(event.pointerId);
  dragged = { from: event, p: start().p[chosen], x: start().x[chosen] };
};
// A finger on a handle drags it, and anywhere else scrolls the page.
$("chart").addEventListener("touchstart", event => handleAt(event) >= 0 && event.preventDefault(), { passive: false });
$("chart").onpointermove = event => {
  if (dragged?.from.pointerId !== event.pointerId) return;
  const { from, p, x } = dragged;
  move(chosen, slid(p, event.pageY - from.pageY, axes.u), slid(x, event.pageX - from.pageX, axes.x));
};
$("chart").onlostpointercapture = () => {
  dragged = null;
  show(state.n);
};
$("handles").onkeydown = event => {
  const arrow = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] }[event.key];
  if (event.key === "Delete" || event.key === "Backspace") $("remove").click();
  if (!arrow) return;
  event.preventDefault();
  const { p, x } = start(), size = event.shiftKey ? 1 : 0.1;
  const nudged = (value, by, taken) => {
    const next = by ? Number((value + by * size).toFixed(10)) : value;
    return by && taken.includes(next) ? nudged(next, by, taken) : next;
  };
  move(chosen, nudged(p[chosen], arrow[0], [0]), nudged(x[chosen], arrow[1], x));
};

$("add").onclick = () =>
  edit((p, x) => {
    const peakons = ordered([...p, rounded(Math.max(...p.map(Math.abs)), 0.1) + 0.5], [...x, clamp(Math.floor(x.at(-1)) - 5, MAX_SIZE)]);
    chosen = p.length;
    return peakons;
  });
$("remove").onclick = () => {
  edit((p, x) => ({ p: p.toSpliced(chosen, 1), x: x.toSpliced(chosen, 1) }));
  $("handles").children[chosen].focus({ preventScroll: true });
};

function changeDelta(text) {
  edit(p => {
    const delta = readDelta(text), steps = fittingSteps({ p, delta });
    return { delta, steps, n: Math.round((state.n / (state.steps || 1)) * steps) };
  });
}
$("delta").onchange = ({ target }) => changeDelta(target.value);
$("p").onchange = $("x").onchange = () => edit(() => ordered(readList("p", $("p").value), readList("x", $("x").value)));

// Of steps that decay, the slider sets the a.
$("delta-slider").oninput = ({ target: { value } }) => {
  const decay = decays(state.delta) ? `/(n+1)^${state.delta.at(-1)[2]}` : "";
  changeDelta(value < TOP ? (10 ** value).toPrecision(2) + decay : "inf");
};
$("delta-slider").onpointerdown = () => (sliding = true);
onpointerup = onpointercancel = () => {
  if (!sliding) return;
  sliding = false;
  show(state.n);
};
$("variables").onchange = ({ target }) => compute({ ...state, show: target.value });

$("n").oninput = ({ target }) => {
  pause();
  goTo(Number(target.value));
};
$("back").onclick = () => {
  pause();
  goTo(Math.max(state.n - 1, 0));
};
$("step").onclick = () => {
  pause();
  if (state.n === MAX_STEPS) compute(state, `The explorer stops at n = ${MAX_STEPS}. A case can go further.`);
  else compute({ ...state, n: state.n + 1, steps: Math.max(state.steps, state.n + 1) });
};
$("play").onclick = () => {
  if (playing) return pause();
  const last = () => run.frames.length - 1, ticks = Math.min(last(), 200);
  const stride = () => Math.ceil(decays(state.delta) ? (state.n + 1) / 25 : last() / 200); // evenly along the axis of n
  goTo(state.n < last() ? state.n : 0);
  $("play").textContent = "Pause";
  playing = setInterval(() => {
    goTo(state.n + stride());
    if (state.n >= last()) pause();
  }, Math.min(300, 6000 / ticks));
};
$("as-yaml").onclick = () => {
  $("case").hidden = false;
  getSelection().selectAllChildren($("yaml"));
};

addEventListener("hashchange", load);
addEventListener("resize", () => show(state.n));
load();
