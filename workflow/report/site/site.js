// What the report's pages share. They can all be read without it.
"use strict";

// Says so on whatever is wider than the screen, and lets the keyboard reach it. An inline formula
// must not be watched: Firefox gives it a scrollWidth but no clientWidth.
function markWhatScrolls() {
  const mark = ({ target }) => {
    const scrolls = target.classList.toggle("scrolls", target.scrollWidth > target.clientWidth + 1);
    if (scrolls) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  };
  const observer = new ResizeObserver(entries => requestAnimationFrame(() => entries.forEach(mark)));
  document.querySelectorAll(".scroll, pre, mjx-container[display]").forEach(element => observer.observe(element));
}

// Typesetting moves what a link has landed on. Going back or reloading keeps the reader's place.
function landAgain() {
  const arrived = performance.getEntriesByType("navigation")[0]?.type === "navigate";
  if (arrived) requestAnimationFrame(() => document.querySelector(":target")?.scrollIntoView());
}

// A line may otherwise break between a formula and its comma.
function keepPunctuation() {
  for (const formula of document.querySelectorAll("mjx-container:not([display])")) {
    const text = formula.nextSibling, pair = document.createElement("span");
    if (!/^[.,:;?)]/.test(text?.nodeValue ?? "")) continue;
    text.splitText(1);
    pair.style.whiteSpace = "nowrap";
    formula.before(pair);
    pair.append(formula, text);
  }
}

// Only prose is typeset, so a dollar sign in a user's title stays a dollar sign.
window.MathJax = {
  tex: { inlineMath: [["$", "$"]] },
  options: { enableMenu: false, ignoreHtmlClass: "plain|mathjax_ignore", processHtmlClass: "prose" },
  startup: { pageReady: () => MathJax.startup.defaultPageReady().then(keepPunctuation).then(markWhatScrolls).then(landAgain) },
};
if (!document.querySelector("script[src$='mathjax.js']")) markWhatScrolls();

// order.js calls this with each notebook's [name, title].
function showNeighbours(order) {
  const here = order.findIndex(([name]) => location.pathname.endsWith(`/notebooks/${name}.html`));
  for (const link of here < 0 ? [] : document.querySelectorAll("a[rel=prev], a[rel=next]")) {
    const [name, title] = order[here + (link.rel === "next" ? 1 : -1)] ?? [];
    if (!name) continue;
    link.href = `${name}.html`;
    link.textContent ||= link.rel === "next" ? `Next: ${title}\u00a0→` : `← Previous: ${title}`;
  }
}

function followMovedAnchor() {
  const link = document.getElementById(location.hash.slice(1));
  if (link?.matches(".moved a")) location.replace(link.href);
}
addEventListener("hashchange", followMovedAnchor);
followMovedAnchor();

for (const node of document.querySelectorAll(".graph a")) {
  const edges = document.querySelectorAll(`.graph [data-ends~="${node.dataset.id}"]`);
  node.onmouseenter = node.onfocus = () => edges.forEach(edge => edge.classList.add("lit"));
  node.onmouseleave = node.onblur = () => edges.forEach(edge => edge.classList.remove("lit"));
}

if (!matchMedia("(prefers-reduced-motion)").matches) document.querySelector(".hero button")?.click();
