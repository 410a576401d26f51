// One chart and its controls. The address holds the state, and the server does every sum.

import {
  all, ask, byId, clearFaults, element, fieldNamed, inputsOf, pairs, put, setPairs, showCode, showFault, showOptions,
  showSettings, showUnit, showWarnings, takeOption, valueOf, watchFiles, withQuery, withUnit, withoutUnit,
} from "./common.js";
import { listenForPointing, showGrips } from "./pointing.js";

const AFTER_A_KEY = 10; // ms before a chart is asked for; keys that come while it is drawn make one request together
const BEFORE_A_FAULT = 350; // ms, for half a value is no mistake
const { path, stamp } = byId("bench").dataset;

let wanted = new URLSearchParams(location.search); // what the fields say
let good = new URLSearchParams(); // what the chart shows
let shown = {};
let suffix = ".pdf"; // of the file that the command is for
let lastChanged = "";
let next = null; // the request to make when the one that is under way has come back
let isBusy = false;
let keyTimer, faultTimer;

function redraw(pointing = {}) {
  next = pointing;
  if (!isBusy) work();
}

async function work() {
  isBusy = true;
  byId("sheet").setAttribute("aria-busy", "true");
  while (next) {
    const pointing = next;
    next = null;
    // A point is a place on the chart that is shown, whatever a field may say.
    const query = new URLSearchParams(pointing.at ? good : wanted);
    const answer = await ask(withQuery(`${path}.json`, new URLSearchParams([...query, ...Object.entries(pointing)])));
    if (answer) take(answer, query, Boolean(pointing.at));
  }
  byId("sheet").removeAttribute("aria-busy");
  isBusy = false;
}

function take(answer, query, wasPointed) {
  clearTimeout(faultTimer);
  if (answer.variables) showVariables(answer.variables);
  if (answer.error) {
    showFaultSoon(answer.error, answer.field, answer.field?.split(".")[0], lastChanged);
    showGrips(shown);
    return;
  }
  if (wasPointed) {
    for (const each of [query, wanted]) {
      each.delete("example");
      answer.example.forEach((pair) => each.append("example", pair));
    }
  }
  good = query;
  history.replaceState(null, "", withQuery(path, good));
  if (good.toString() === wanted.toString() || !wasPointed) clearFaults();
  byId("drawing").innerHTML = answer.svg;
  show(answer, wasPointed);
  if (blankField()) askFor(blankField());
}

/** The chart stays, but not its answer, which is to another question than the fields now put. */
function showFaultSoon(message, ...names) {
  faultTimer = setTimeout(() => {
    showFault(message, ...names);
    if (byId("answer")) byId("answer").hidden = true;
  }, BEFORE_A_FAULT);
}

function show(answer, wasPointed) {
  const hasNewControls = answer.controls.key !== shown.controls?.key;
  shown = answer;
  if (hasNewControls) showControls();
  if (byId("title")) document.title = `${(byId("title").textContent = answer.title)} · Nomograms`;
  byId("sheet").style.setProperty("--shape", answer.width / answer.height);
  byId("size").placeholder = answer.system === "si" ? "a4" : "letter";
  for (const input of all("#coefficients input")) {
    input.placeholder = answer.in_force[input.closest(".field").dataset.name] ?? input.placeholder;
  }
  showReading(wasPointed || hasNewControls);
  showGrips(answer);
  showWarnings(answer.warnings);
  showFiles();
}

function showControls() {
  const focused = document.activeElement.id;
  byId("controls").innerHTML = shown.controls.html;
  moveToSettings();
  if (!shown.reading) showExampleAsAsked();
  showSettings(wanted);
  for (const [name, range] of pairs(wanted, "range")) {
    const field = fieldNamed(`range.${name}`);
    if (!field) continue;
    inputsOf(field).forEach((input, end) => put(input, withoutUnit(range.split(":")[end] ?? "", field.dataset.unit)));
    showUnit(field);
    byId("ranges").open = true;
  }
  (byId(focused) ?? byId(focused.replace(/^example\./, "set.")))?.focus();
}

/** For one that has no answer, such as a lift that a pump cannot reach. */
function showExampleAsAsked() {
  const example = pairs(wanted, "example");
  for (const field of example.size ? exampleFields() : []) {
    const { name, unit } = field.dataset;
    if (example.has(name)) put(inputsOf(field)[0], withoutUnit(example.get(name), unit));
    else byId("find").value = name;
  }
}

/** What was entered may now be held fixed, as the residual is once a hydrant's test is whole. */
function moveToSettings() {
  const example = pairs(wanted, "example");
  const moved = [...example].filter(([name]) => !fieldNamed(`example.${name}`) && fieldNamed(`set.${name}`));
  if (!moved.length) return;
  moved.forEach(([name]) => example.delete(name));
  setPairs(wanted, "set", new Map([...pairs(wanted, "set"), ...moved]));
  setPairs(wanted, "example", example);
  redraw();
}

// The example.

const exampleFields = () => all("[data-field^='example.']");

/** A field that the user has typed in keeps their words, unless the example has been moved by other means. */
function showReading(overwrite) {
  const { reading } = shown;
  if (!byId("example")) return;
  byId("how").textContent = !shown.pointable ? "Type the values that you know."
    : shown.grips.length > 1 ? "Drag the rings along their scales, or type the values that you know."
    : "Click or drag on the chart, or type the values that you know.";
  if (reading && (overwrite || !next)) byId("find").value = reading.asked;
  for (const field of exampleFields()) {
    const [input] = inputsOf(field);
    field.hidden = field.dataset.name === byId("find").value;
    if (reading && (overwrite || field.hidden || !wanted.has("example") && input !== document.activeElement)) {
      put(input, reading.values[field.dataset.name]);
      showUnit(field);
    }
  }
  byId("answer").hidden = !reading;
  if (reading) {
    const label = byId("find").querySelector(`[value="${CSS.escape(reading.asked)}"]`)?.textContent;
    byId("answer").replaceChildren(`${label} `, element("b", reading.answer), ...reading.more.map((words) => element("small", words)));
  }
}

/** One that is empty while others are not. */
function blankField() {
  const entered = exampleFields().filter((field) => !field.hidden);
  return entered.some(valueOf) ? entered.find((field) => !valueOf(field)) : undefined;
}

function askFor(field) {
  showFaultSoon("Fill this in too, or choose it under Find.", field.dataset.field);
}

/** Whether there are enough values to ask with. */
function takeExample() {
  const entered = exampleFields().filter((field) => !(field.hidden = field.dataset.name === byId("find").value));
  const blank = blankField();
  if (blank) askFor(blank);
  else setPairs(wanted, "example", entered.map((field) => [field.dataset.name, valueOf(field)]));
  return !blank;
}

// Taking it away.

function showFiles() {
  for (const link of all("[data-suffix]")) link.href = withQuery(path + link.dataset.suffix, good);
  const inches = (millimetres) => +(millimetres / 25.4).toFixed(2);
  const size = `${+shown.width.toFixed(1)} × ${+shown.height.toFixed(1)} mm (${inches(shown.width)} × ${inches(shown.height)} in)`;
  byId("stated").textContent = `Each is ${size}; the PNG at ${good.get("dpi") ?? 300} dots to the inch.`;
  showCode("command", shown.commands[suffix]);
  showCode("python", shown.python[suffix]);
  if (byId("toml")) byId("toml").textContent = shown.toml;
  byId("several").hidden = !shown.plates.length;
  byId("several").textContent = `This is the first of ${shown.plates.length} plates. The PDF has them all; for one alone, set its value.`;
}

for (const link of all("[data-suffix]")) {
  link.addEventListener("click", () => {
    if (link.dataset.suffix in (shown.commands ?? {})) {
      suffix = link.dataset.suffix;
      showFiles();
    }
  });
}

// A typed formula.

let variablesKey = null;

function showVariables({ key, html }) {
  if (key === variablesKey) return;
  if (variablesKey !== null || !byId("variables").children.length) byId("variables").innerHTML = html;
  variablesKey = key;
}

/** What was typed for a variable is kept while the equation is without it, as it is halfway through an edit. */
const typedBefore = new Map();

function takeFormula(changed) {
  const title = byId("formula-title");
  if (changed.id === "equation" && "first" in title.dataset) title.value = "";
  if (changed.id === "equation" || changed === title) delete title.dataset.first;
  for (const input of all("[name]", byId("formula"))) typedBefore.set(input.name, input.value);
  for (const row of all(".variable")) row.dataset.role = row.querySelector("select").value;
  // Only the server can tell the variables of an equation such as 2d²; it passes over the parts of any other.
  const isUsed = (symbol) => byId("equation").value.includes(symbol) || byId(`role.${symbol}`);
  for (const [key, value] of typedBefore) {
    const symbol = key.split(".")[1];
    if (key === "equation" || (value.trim() && (!symbol || isUsed(symbol)))) wanted.set(key, value);
    else wanted.delete(key);
  }
  wanted.delete("example");
}

// Any change of a field.

function takeChange(input) {
  const field = input.closest("[data-field]");
  const [key] = (lastChanged = field?.dataset.field ?? "").split(".");
  if (input.closest("#formula")) takeFormula(input);
  else if (input.dataset.key) takeOption(wanted, input);
  else if (key === "range") setPairs(wanted, key, pairs(wanted, key).set(field.dataset.name, rangeOf(field)));
  else if (key === "set" || key === "example") return takeValue(field, key);
  return true;
}

/** A variable may have a field of each sort, as a hydrant's residual has. The two never say different things. */
function takeValue(field, key) {
  const { name } = field.dataset;
  const twin = fieldNamed(`${key === "set" ? "example" : "set"}.${name}`);
  const isCopied = twin && !twin.hidden && valueOf(twin) && valueOf(field);
  if (isCopied) put(inputsOf(twin)[0], withoutUnit(valueOf(field), twin.dataset.unit));
  if (key === "set" || isCopied) setPairs(wanted, "set", pairs(wanted, "set").set(name, valueOf(field)));
  return key === "example" || isCopied ? takeExample() : true;
}

/** An end that is left empty stays where it is. */
function rangeOf(field) {
  const ends = inputsOf(field);
  if (ends.every((end) => !end.value.trim())) return "";
  return ends.map((end) => withUnit(end.value.trim() || end.placeholder, field.dataset.unit)).join(":");
}

byId("bench").addEventListener("input", ({ target }) => {
  const field = target.closest(".field");
  if (field) showUnit(field);
  clearTimeout(keyTimer);
  clearTimeout(faultTimer);
  if (takeChange(target)) keyTimer = setTimeout(redraw, target.matches("select, [type=checkbox]") ? 0 : AFTER_A_KEY);
});

listenForPointing((pointing) => {
  lastChanged = "example";
  redraw(pointing);
});

const first = JSON.parse(byId("shown").textContent);
showOptions(wanted);
if (first.variables) showVariables(first.variables);
good = new URLSearchParams(first.error ? first.query ?? [] : wanted);
if (first.controls) show(first, true);
if (first.error) showFault(first.error, first.field, first.field.split(".")[0]);
if (stamp) {
  watchFiles(stamp, () => {
    lastChanged = "";
    redraw();
  });
}
