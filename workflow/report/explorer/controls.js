// The explorer's controls: the fields, the dots, the slider of δ and the player.
"use strict";

const ARROW_KEYS = {
  ArrowUp: { p: 1, x: 0 },
  ArrowDown: { p: -1, x: 0 },
  ArrowRight: { p: 0, x: 1 },
  ArrowLeft: { p: 0, x: -1 },
};
const DRAG_STEPS_PER_TICK = 50; // at least
const PLAYER = { milliseconds: 6000, mostFrames: 200, longestFrame: 300, framesPerLog: 25 };

let playing = null; // the player's timer

const rounded = (value, step) => tidy(Math.round(value / step) * step);
const clamped = value => Math.max(-MAX_SIZE, Math.min(MAX_SIZE, value));

// `changes` gets copies of the start's p and x, and gives what changes in the state.
// If it refuses, the state stays, and so does what was typed.
function edit(changes) {
  const { p, x, variables } = start();
  try {
    compute({ ...state, p, x, variables, ...changes([...p], [...x]) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.field) refused = error;
    else complaint = error.message;
    show(state.n);
  }
}

// The fields

// New steps set the length of the run, and the same part of it stays on show.
function newSteps(p, text) {
  const delta = readDelta(text);
  const steps = fittingSteps({ p, delta });
  const part = state.n / (state.steps || 1);
  return { delta, steps, n: Math.round(part * steps) };
}

// What `read` makes of the text of a field. If it refuses, that field gets the mark.
function fromField(field, read) {
  try {
    return read($(field).value);
  } catch (error) {
    error.field = field;
    throw error;
  }
}

// All three fields are read, so that mending one does not drop what another holds.
function readFields(changed) {
  const p = fromField("p", text => readList("p", text));
  const x = fromField("x", text => readList("x", text));
  const peakons = fromField(changed === "x" ? "x" : "p", () => ordered(p, x));
  if ($("delta").value === deltaInField()) return peakons;
  return { ...peakons, ...fromField("delta", text => newSteps(p, text)) };
}

for (const field of FIELDS) $(field).onchange = () => edit(() => readFields(field));
$("variables").onchange = ({ target }) => compute({ ...state, show: target.value });

// The slider of δ. Of steps that decay, it sets the factor in front.

function slidDelta(notch) {
  if (notch >= TOP_NOTCH) return "inf";
  const size = String(Number((10 ** notch).toPrecision(2)));
  return decays(state.delta) ? withFactor(state.delta.at(-1).text, size) : size;
}

function endSliding() {
  if (!sliding) return;
  sliding = false;
  show(state.n);
}

$("delta-slider").oninput = ({ target }) => edit(p => newSteps(p, slidDelta(Number(target.value))));
$("delta-slider").onpointerdown = () => {
  sliding = true;
};
addEventListener("pointerup", endSliding);
addEventListener("pointercancel", endSliding);

// The dots

const handleAt = event => [...$("handles").children].indexOf(event.target);
const focusChosen = () => $("handles").children[chosen].focus({ preventScroll: true });

// Move the chosen peakon, but not to the height 0 or on to another.
function move(amplitude, position) {
  edit((p, x) => {
    if (Math.abs(amplitude) >= MIN_AMPLITUDE) p[chosen] = clamped(amplitude);
    if (!x.includes(clamped(position))) x[chosen] = clamped(position);
    const peakons = ordered(p, x);
    chosen = peakons.x.indexOf(x[chosen]);
    return peakons;
  });
  focusChosen();
}

// A value moved by some pixels along an axis, in round amounts, and no further than the axis goes.
function slid(value, pixels, { pixel, low, high, step }) {
  if (pixels === 0) return value;
  const perPixel = (high - low) / (pixel(high) - pixel(low));
  const change = Math.max(low - value, Math.min(high - value, pixels * perPixel));
  const roundAmount = 10 ** Math.floor(Math.log10(step / DRAG_STEPS_PER_TICK));
  return rounded(value + change, roundAmount);
}

// A value changed by a key, and changed again while it is one of those taken.
function nudged(value, change, taken) {
  if (change === 0) return value;
  const next = Number((value + change).toFixed(10));
  return taken.includes(next) ? nudged(next, change, taken) : next;
}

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
  const { p, x } = start();
  dragged = { from: event, p: p[chosen], x: x[chosen] };
};

// A finger on a handle drags it, and anywhere else scrolls the page.
function holdThePage(event) {
  if (handleAt(event) >= 0) event.preventDefault();
}
$("chart").addEventListener("touchstart", holdThePage, { passive: false });

$("chart").onpointermove = event => {
  if (dragged?.from.pointerId !== event.pointerId) return;
  const amplitude = slid(dragged.p, event.pageY - dragged.from.pageY, axes.u);
  const position = slid(dragged.x, event.pageX - dragged.from.pageX, axes.x);
  move(amplitude, position);
};

$("chart").onlostpointercapture = () => {
  dragged = null;
  show(state.n);
};

$("handles").onkeydown = event => {
  if (event.key === "Delete" || event.key === "Backspace") $("remove").click();
  const direction = ARROW_KEYS[event.key];
  if (!direction) return;
  event.preventDefault();
  const { p, x } = start();
  const size = event.shiftKey ? 1 : 0.1;
  const amplitude = nudged(p[chosen], direction.p * size, [0]);
  const position = nudged(x[chosen], direction.x * size, x);
  move(amplitude, position);
};

// The new peakon is the tallest and the hindmost, so that it overtakes the rest.
$("add").onclick = () =>
  edit((p, x) => {
    const amplitude = rounded(Math.max(...p.map(Math.abs)), 0.1) + 0.5;
    const position = clamped(Math.floor(x.at(-1)) - TAIL);
    const peakons = ordered([...p, amplitude], [...x, position]);
    chosen = p.length;
    return peakons;
  });

$("remove").onclick = () => {
  edit((p, x) => ({ p: p.toSpliced(chosen, 1), x: x.toSpliced(chosen, 1) }));
  focusChosen();
};

// The player

function goTo(n) {
  complaint = "";
  show(n);
}

function pause() {
  clearInterval(playing);
  playing = null;
  $("play").textContent = "Play";
}

// Moves evenly along the axis of n, whether that is linear or logarithmic.
function playOneFrame() {
  const stride = decays(state.delta) ? (state.n + 1) / PLAYER.framesPerLog : lastStep() / PLAYER.mostFrames;
  goTo(state.n + Math.ceil(stride));
  if (state.n >= lastStep()) pause();
}

function play() {
  goTo(state.n < lastStep() ? state.n : 0);
  $("play").textContent = "Pause";
  const frames = Math.min(lastStep(), PLAYER.mostFrames);
  playing = setInterval(playOneFrame, Math.min(PLAYER.longestFrame, PLAYER.milliseconds / frames));
}

$("play").onclick = () => (playing ? pause() : play());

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
  const n = state.n + 1;
  if (n > MAX_STEPS) compute(state, `The explorer stops at n = ${MAX_STEPS}. A case can go further.`);
  else compute({ ...state, n, steps: Math.max(state.steps, n) });
};

$("as-yaml").onclick = () => {
  $("case").hidden = false;
  getSelection().selectAllChildren($("yaml"));
};

addEventListener("hashchange", () => {
  pause();
  openAddress();
});
addEventListener("resize", () => show(state.n));
openAddress();
