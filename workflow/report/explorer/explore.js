// The explorer's state, and the page that shows it. controls.js changes it.
"use strict";

const $ = id => document.getElementById(id);

const FIELDS = ["p", "x", "delta"];
const STAND_IN = "#p=1,2&x=5,-5&delta=1"; // for a link that cannot be read
const TOP_NOTCH = Number($("delta-slider").max); // the slider holds log₁₀ δ, and its last notch is ∞
const JOURNEY = 40; // how far the fastest peakon travels in a run of the default length
const FEWEST_STEPS = 20;
const SAVING_DELAY = 50; // ms, because browsers refuse addresses that change too often

let state; // what the address holds
let run; // the orbit of that state
let doubtful; // the first n whose digits rounding may have reached, or -1
let axes; // of the large picture
let complaint = ""; // about the link or the last click
let refused = null; // the Refusal, while a field holds what could not be used
let chosen = 0; // the peakon that the keys move
let dragged = null; // the pointer and the peakon at the start of a drag
let sliding = false;
let saving = null; // the timer that will write the address
let savedCase; // `caseOf` the state in the address

const digits = value => value.toPrecision(6);
const isReal = ({ sign }) => sign.every(value => value > 0);
const descends = ({ x }) => x.slice(1).every((at, i) => at < x[i]);
const caseOf = ({ p, x, delta, variables }) => JSON.stringify([p, x, writeDelta(delta), variables]);

// Rounding moves a position by a fixed amount, so one near 0 gets six decimals and not six digits.
function positionDigits(x) {
  if (Math.abs(x) >= 1) return digits(x);
  return x.toFixed(6).replace(/^-(?=[0.]+$)/, "");
}

// The default length of a run. Steps that decay get all there are.
function fittingSteps({ p, delta }) {
  if (decays(delta)) return MAX_STEPS;
  const tallest = Math.max(...p.map(Math.abs));
  const pace = Math.log1p(Math.abs(lateDelta(delta)) * tallest);
  return Math.min(MAX_STEPS, Math.max(FEWEST_STEPS, Math.ceil(JOURNEY / pace)));
}

// The start in the variables on show, if a case can be written in them, and else as it was given.
function start() {
  const view = run.frames[0]?.[state.show];
  if (!view || state.show === state.variables) return state;
  const fits = [...view.p, ...view.x].every(value => Math.abs(value) <= MAX_SIZE);
  return fits && isReal(view) && descends(view) ? { ...view, variables: state.show } : state;
}

// Make `next` the state, run it, and show it.
function compute(next, message = "") {
  state = next;
  complaint = message;
  refused = null;
  run = orbit(state);
  doubtful = firstDoubtful(state, run);
  const { p, x } = start();
  $("p").value = p.join(", ");
  $("x").value = x.join(", ");
  $("delta").value = deltaInField();
  $("yaml").textContent = writeCase(state, lastStep());
  show(state.n);
}

const deltaInField = () => writeDelta(state.delta).replace("inf", "∞");
const lastStep = () => Math.max(run.frames.length - 1, 0);

// What the pictures need: the run in the variables on show, and its view at the step on show, if any.
function currentScene() {
  const views = run.frames.map(frame => frame[state.show]);
  const shown = views[state.n];
  const isWave = shown && isReal(shown) && (state.show === "paper" || descends(shown));
  return { views, shown, isWave, n: state.n, sigma: run.sigma, logarithmic: decays(state.delta) };
}

function show(n) {
  state.n = Math.min(n, lastStep());
  chosen = Math.min(chosen, state.p.length - 1);
  const scene = currentScene();
  showPictures(scene);
  showTable(scene.shown);
  showVerdict();
  showRemarks(scene);
  showControls(scene.shown);
  clearTimeout(saving);
  if (!complaint) saving = setTimeout(save, SAVING_DELAY, location.hash); // a bad link stays, to be mended
}

function showPictures(scene) {
  const widthOf = id => $(id).getBoundingClientRect().width;
  const first = start();
  if (!dragged) axes = fitAxes(widthOf("chart"), first, scene);
  $("picture").replaceChildren(...picture(axes, first, scene));
  placeHandles(first);
  $("amplitudes").replaceChildren(...amplitudes(widthOf("amplitudes"), scene));
}

// Handles are kept from one drawing to the next, so that focus and touches stay on them.
function placeHandles({ p, x }) {
  const group = $("handles");
  while (group.children.length > p.length) group.lastChild.remove();
  while (group.children.length < p.length) group.append(shape("circle", { r: 8, tabindex: 0, role: "button" }));
  for (const [i, handle] of [...group.children].entries()) {
    handle.setAttribute("cx", axes.x.pixel(x[i]));
    handle.setAttribute("cy", axes.u.pixel(p[i]));
    handle.setAttribute("fill", colour(i));
    handle.setAttribute("aria-label", `Peakon ${i + 1} starts with p = ${digits(p[i])} at x = ${positionDigits(x[i])}`);
  }
}

function showTable(view) {
  $("numbers").replaceChildren();
  if (!view) return;
  for (const i of view.p.keys()) {
    const row = $("numbers").insertRow();
    const position = positionDigits(view.x[i]) + (view.sign[i] < 0 ? " + iπ" : "");
    for (const text of [i + 1, digits(view.p[i]), position, digits(run.sigma[i])]) {
      row.insertCell().textContent = text;
    }
    row.cells[0].style.borderLeftColor = colour(i);
  }
}

// While a field is refused, the run on show is not the one in the fields. So it fades, and has no verdict.
function showVerdict() {
  const { headline, reason } = refused ? { headline: "", reason: "" } : verdict(state.delta, run.sigma);
  $("headline").textContent = headline;
  $("reason").textContent = reason;
  $("explorer").classList.toggle("stale", refused !== null);
  for (const field of FIELDS) $(field).setAttribute("aria-invalid", field === refused?.field);
}

function showRemarks({ shown, isWave }) {
  const remarks = [];
  if (refused) remarks.push(refused.message, "The faded run is the one from before.");
  if (complaint) remarks.push(complaint);
  if (run.fault) remarks.push(run.fault);
  if (run.fault && run.frames.length) remarks.push("The run ends before it.");
  if (shown && !isReal(shown)) {
    remarks.push("Here an eˣ is negative, so its x is not real and the dashed curve is no wave. We show log|eˣ|.");
  } else if (shown && !isWave) {
    remarks.push("Here the true positions have lost their order, so the dashed curve is no wave of this spectrum.");
  }
  if (doubtful >= 0 && state.n >= doubtful) remarks.push(`From n = ${doubtful}, rounding may have reached the digits shown.`);
  const message = remarks.join(" ");
  if ($("message").textContent !== message) $("message").textContent = message; // or a screen reader repeats it
}

function showControls(view) {
  const delta = deltaAt(state.delta, state.n);
  $("n").max = lastStep();
  $("n").value = state.n;
  $("clock").value = `n = ${state.n}`;
  if (view && delta < Infinity) $("clock").value += `, t = ${Number(digits(run.frames[state.n].t))}`;
  const size = decays(state.delta) ? factorIn(state.delta.at(-1).text) : Math.abs(delta);
  $("delta-slider").value = Math.min(TOP_NOTCH, Math.log10(size || Number.MIN_VALUE));
  $("lattice").hidden = delta < Infinity;
  $(`show-${state.show}`).checked = true;
  $("remove").textContent = `Remove peakon ${chosen + 1}`;
  $("remove").disabled = state.p.length === 1;
}

// Write the address, unless a link was followed meanwhile. An edit is a new entry in the history,
// so that Back undoes it, and a whole drag is one edit.
function save(hashThen) {
  if (location.hash !== hashThen || dragged || sliding) return;
  if (caseOf(state) === savedCase) history.replaceState(null, "", writeLink(state));
  else history.pushState(null, "", writeLink(state));
  savedCase = caseOf(state);
}

function openLink(hash, message) {
  const link = readLink(hash);
  const steps = link.steps ?? Math.max(link.n, fittingSteps(link));
  compute({ ...link, steps }, message);
  savedCase = caseOf(state);
}

function openAddress() {
  try {
    openLink(location.hash || $("presets").querySelector("a[href*='#p=']").hash);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    openLink(STAND_IN, `This link cannot be read. ${error.message} Two other peakons are shown instead.`);
  }
}
