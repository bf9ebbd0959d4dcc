// The page. The user's text is only ever added as text nodes.

import { Scanner } from "./scanner.js";
import { NOTHING, TooMuchWork } from "./tables.js";

/** @import { Tables, Token } from "./tables.js" */

/** More would make typing slow. */
const MOST_TOKENS = 4000;
const MOST_PATH_STEPS = 40;
const LONGEST_TEXT = 80;
/** A picture shrinks to fit its frame, as long as it stays legible. */
const LEAST_SCALE = 0.72;
/** Successive hues this far apart stay distinct for longest. */
const GOLDEN_ANGLE = 137.5;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{tables: Tables, input: number[]}} */
const { tables, input: initialInput } = JSON.parse(byId("data").textContent ?? "");
const box = /** @type {HTMLTextAreaElement} */ (byId("input"));
const partChooser = /** @type {HTMLSelectElement | null} */ (document.getElementById("part"));
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const hues = new Map(tables.actions.map(({ name }, index) => [name, (200 + index * GOLDEN_ANGLE) % 360]));

/** @type {{token: Token, elements: HTMLElement[]}[]} */
let shown = [];
let scanner = new Scanner(tables, new Uint8Array());

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
function element(tag, ...children) {
  const result = document.createElement(tag);
  result.append(...children);
  return result;
}

/**
 * @param {number} start
 * @param {number} end
 */
const slice = (start, end) => decoder.decode(scanner.source.bytes.subarray(start, end));

/**
 * @param {string} text
 * @param {string} className
 * @param {Token} token
 */
function coloured(text, className, token) {
  const span = element("span", text);
  span.classList.add(className);
  span.classList.toggle("skipped", token.skipped === true);
  span.classList.toggle("error", token.action === null);
  span.style.setProperty("--hue", String(hues.get(token.action?.name ?? "") ?? 0));
  span.title = token.error ?? token.action?.name ?? "";
  return span;
}

/** @param {Token} token */
function row(token) {
  const text = slice(token.start, token.end);
  const cells = [
    coloured(token.action?.name ?? "!error", "kind", token),
    String(token.start),
    String(token.end),
    tables.modes[token.mode].name,
    JSON.stringify(text.slice(0, LONGEST_TEXT)) + (text.length > LONGEST_TEXT ? "…" : ""),
  ];
  return element("tr", ...cells.map((cell) => element("td", cell)));
}

/** The tokens that will be shown, and a remark on where they end. */
function collect() {
  /** @type {Token[]} */
  const tokens = [];
  try {
    for (const token of scanner.tokens()) {
      if (tokens.length === MOST_TOKENS) return { tokens, remark: "the rest is not shown" };
      tokens.push(token);
    }
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    return { tokens, remark: "the rest takes too long to scan in this page; use lexgen lex" };
  }
  const modes = [...scanner.saved, scanner.mode].map((mode) => tables.modes[mode].name);
  return { tokens, remark: tables.modes.length > 1 ? `modes at the end: ${modes.join(" › ")}` : "" };
}

/** @param {Uint8Array} bytes */
function update(bytes) {
  scanner = new Scanner(tables, bytes);
  const { tokens, remark } = collect();
  shown = tokens.map((token) => ({ token, elements: [] }));
  const [text, rows] = [byId("coloured"), byId("tokens")];
  text.replaceChildren();
  rows.replaceChildren();
  for (const entry of shown) {
    const { token, elements } = entry;
    if (!token.implied) elements.push(text.appendChild(coloured(slice(token.start, token.end), "token", token)));
    if (!token.skipped) elements.push(rows.appendChild(row(token)));
    for (const part of elements) part.addEventListener("click", () => select(entry));
  }
  const errors = tokens.filter((token) => token.action === null).length;
  const counts = [`Tokens: ${rows.childElementCount - errors}`, `errors: ${errors}`, remark];
  byId("status").textContent = counts.filter(Boolean).join(" · ");
  selectAtCaret();
}

function selectAtCaret() {
  const caret = new TextEncoder().encode(box.value.slice(0, box.selectionStart)).length;
  const scanned = shown.filter(({ token }) => !token.implied);
  select(scanned.find(({ token }) => token.end >= caret) ?? scanned.at(-1));
}

/** @param {(typeof shown)[number] | undefined} entry */
function select(entry) {
  for (const old of document.querySelectorAll(".selected")) old.classList.remove("selected");
  if (entry === undefined) {
    byId("path").textContent = "The path of the token at the caret shows here.";
    return;
  }
  const { token, elements } = entry;
  scanner.source.steps = 0;
  const path = token.implied ? [] : [...scanner.path(token.start, token.mode)];
  // A part follows the token, and the whole stays.
  if (partChooser?.value) showPart(acceptedName(token, path) ?? partChooser.value);
  for (const part of [...elements, ...drawnPath(path, token.mode)]) part.classList.add("selected");
  byId("path").textContent = describe(token, path);
  elements.forEach(reveal);
  const last = document.querySelector(`figure:not(.collapsed) [data-state="${path.at(-1)?.state}"]`);
  if (last) reveal(last);
}

/**
 * The states and edges of a path, in every picture.
 * @param {{state: number}[]} path
 * @param {number} mode
 */
function drawnPath(path, mode) {
  const states = new Set(path.map(({ state }) => String(state)));
  const edges = path.slice(1).map(({ state }, index) => `${path[index].state} ${state}`);
  return [...document.querySelectorAll("svg.automaton")].flatMap((picture) => {
    const parts = [.../** @type {NodeListOf<SVGElement>} */ (picture.querySelectorAll("[data-state], [data-from]"))];
    const edgeOf = (/** @type {SVGElement} */ { dataset }) => `${dataset.from} ${dataset.to}`;
    // A picture may leave out an edge that this start shares with another.
    const isShared = !parts.some((part) => edgeOf(part) === edges[0]);
    const standIns = isShared ? tables.modes[mode].starts.map((start) => `${start} ${path[1]?.state}`) : [];
    const taken = new Set([...edges, ...standIns]);
    return parts.filter((part) => states.has(part.dataset.state ?? "") || taken.has(edgeOf(part)));
  });
}

/**
 * What the automaton accepts for a token. For a keyword, that is the rule that hosts it.
 * @param {Token} token
 * @param {{state: number, at: number}[]} path
 */
function acceptedName(token, path) {
  const step = path.findLast(({ at }) => at <= token.end);
  return step && tables.actions[scanner.accept(step.state, step.at) & NOTHING]?.name;
}

/**
 * Scrolls the box around `part`, and never the page, which would take the text box out of sight.
 * @param {Element} part
 */
function reveal(part) {
  const frame = part.closest("pre, figure, .scroll");
  if (frame === null) return;
  const [inner, outer] = [part.getBoundingClientRect(), frame.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) frame.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) frame.scrollLeft += inner.left - outer.left - outer.width / 2;
}

/**
 * @param {Token} token
 * @param {{state: number, at: number}[]} path
 */
function describe(token, path) {
  const outcome = token.error === undefined ? token.action?.name : `an error: ${token.error}`;
  if (token.implied) return `Indentation gives ${outcome}.`;
  const steps = path.slice(0, MOST_PATH_STEPS).map(({ state, at }, index) => {
    return index === 0 ? String(state) : `─${JSON.stringify(slice(path[index - 1].at, at))}→ ${state}`;
  });
  const stop = path.at(-1)?.at ?? token.end;
  const parts = [
    steps.join(" "),
    path.length > MOST_PATH_STEPS ? " …" : "",
    stop > token.end ? `, then back to byte ${token.end},` : "",
    stop < token.end && token.action ? `, then on to byte ${token.end},` : "",
  ];
  const host = acceptedName(token, path);
  const isKeyword = token.action !== null && host !== undefined && host !== outcome;
  return `${parts.join("")} gives ${isKeyword ? `${host}, and its text is the keyword ` : ""}${outcome}`;
}

/**
 * Of an automaton that is drawn in parts, shows the one with this name, if there is one.
 * @param {string} name
 */
function showPart(name) {
  const figures = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-part]"))];
  if (partChooser === null || !figures.some(({ dataset }) => dataset.part === name)) return;
  partChooser.value = name;
  for (const figure of figures) figure.classList.toggle("collapsed", figure.dataset.part !== name);
}

for (const kind of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("#rules .kind"))) {
  kind.style.setProperty("--hue", String(hues.get(kind.textContent ?? "") ?? 0));
}
for (const picture of /** @type {NodeListOf<SVGSVGElement>} */ (document.querySelectorAll("svg.automaton"))) {
  picture.style.minWidth = `${LEAST_SCALE * picture.viewBox.baseVal.width}px`;
}
document.body.classList.toggle("one-mode", tables.modes.length === 1);
partChooser?.addEventListener("change", () => showPart(partChooser.value));
box.addEventListener("input", () => update(new TextEncoder().encode(box.value)));
box.addEventListener("keyup", selectAtCaret);
box.addEventListener("click", selectAtCaret);
showPart(partChooser?.value ?? "");
// A text box changes line ends and invalid bytes, so until an edit the file's own bytes are scanned.
box.value = decoder.decode(Uint8Array.from(initialInput));
box.setSelectionRange(0, 0);
update(Uint8Array.from(initialInput));
