// What the pages share: fields that stand for keys of the address, messages, and watching the served folder.

const WATCH_EVERY = 700; // ms
const POWER_OF_TEN = /10 ?((\^|\*\*) ?\(?[-+−]?\d+\)?|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)/.source;
const DECIMAL = /\d{1,3}([ '’]\d{3})+([.,]\d+)?|[\d.,]+/.source;
const FRACTION = /(\d+[ -]+)?\d+[/⁄]\d+|\d*[ -]?[½⅓⅔¼¾⅛⅜⅝⅞]/.source;
const SCALED = `(${DECIMAL})(e[-+]?\\d+| ?[x×*·⋅] ?${POWER_OF_TEN})?`;
const BARE_NUMBER = new RegExp(`^[-+−]?(${SCALED}|${POWER_OF_TEN}|${FRACTION})$`, "i");

export const byId = (id) => document.getElementById(id);
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

export function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function withQuery(path, query) {
  return query.toString() ? `${path}?${query}` : path;
}

/** The answer of the server, or null if it cannot be reached. A refusal has an `error`. */
export async function ask(address) {
  try {
    const response = await fetch(address);
    byId("lost").hidden = true;
    const isData = response.headers.get("content-type") === "application/json";
    return isData ? await response.json() : { error: await response.text() };
  } catch {
    byId("lost").hidden = false;
    return null;
  }
}

// Keys such as `set` stand in the address once for each NAME=VALUE.

export function pairs(query, key) {
  return new Map(query.getAll(key).map((pair) => pair.split(/=(.*)/s, 2)).map(([name, value]) => [name, value ?? ""]));
}

export function setPairs(query, key, values) {
  query.delete(key);
  for (const [name, value] of values) {
    if (value) query.append(key, `${name}=${value}`);
  }
}

/** A bare number gets the unit that stands beside its field, so that the address says what it means. */
export function withUnit(text, unit) {
  const typed = text.trim();
  if (!unit || !BARE_NUMBER.test(typed)) return typed;
  return /^[\de]/i.test(unit) ? `${typed} ${unit}` : typed + unit;
}

export function withoutUnit(text, unit) {
  const number = unit && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text;
  return BARE_NUMBER.test(number) ? number : text;
}

export const inputsOf = (field) => all("input, select", field);

export function valueOf(field) {
  const [input] = inputsOf(field);
  return input.tagName === "SELECT" ? input.value : withUnit(input.value, field.dataset.unit);
}

export function put(input, value) {
  if (input.tagName === "SELECT" && value && ![...input.options].some((option) => option.value === value)) {
    input.add(new Option(value, value));
  }
  input.value = value;
}

/** A value that brings its own unit hides the field's. */
export function showUnit(field) {
  const typed = inputsOf(field).map((input) => input.value.trim());
  field.querySelector(".unit")?.classList.toggle("overruled", typed.some((text) => text && !BARE_NUMBER.test(text)));
}

/** Fill the fields of coefficients. A setting that has no field is given one, so that none is in force unseen. */
export function showSettings(query) {
  for (const [name, value] of pairs(query, "set")) {
    const field = fieldNamed(`set.${name}`) ?? furtherField(name);
    put(inputsOf(field)[0], withoutUnit(value, field.dataset.unit));
    showUnit(field);
    field.closest("details")?.setAttribute("open", "");
  }
}

function furtherField(name) {
  const field = byId("further-setting").content.firstElementChild.cloneNode(true);
  const [label, input] = [field.querySelector("label"), field.querySelector("input")];
  Object.assign(field.dataset, { field: `set.${name}`, name });
  label.textContent = name;
  label.htmlFor = input.id = `set.${name}`;
  field.querySelector(".fault").id = `fault-set.${name}`;
  input.setAttribute("aria-describedby", `fault-set.${name}`);
  byId("coefficients").hidden = false;
  byId("coefficients").append(field);
  return field;
}

// Keys such as `units` have one field each, which names its key.

export function showOptions(query) {
  for (const input of all("[data-key]")) {
    const value = query.get(input.dataset.key);
    if (input.type === "checkbox") input.checked = value !== null && !/^(0|false|no|off)$/i.test(value);
    else put(input, value ?? "");
  }
}

export function takeOption(query, input) {
  const value = input.type === "checkbox" ? (input.checked ? "1" : "") : input.value.trim();
  if (value) query.set(input.dataset.key, value);
  else query.delete(input.dataset.key);
}

export function fieldNamed(name) {
  return all("[data-field]").find((field) => field.dataset.field === name);
}

export function clearFaults() {
  for (const fault of all("#fault, [data-field] .fault")) fault.hidden = true;
  for (const input of all("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

/** Beside the first of these fields that is on the page; or else in the page's own place for a message. */
export function showFault(message, ...names) {
  clearFaults();
  const field = names.map(fieldNamed).find((each) => each?.querySelector(":scope > .fault") && !each.hidden);
  const place = field?.querySelector(":scope > .fault") ?? byId("fault");
  place.textContent = field?.matches(".part") ? message.replace(`${field.dataset.field}: `, "") : message;
  place.hidden = false;
  place.closest("details")?.setAttribute("open", "");
  if (field?.matches(".field, .part")) field.querySelector("input, select, textarea").setAttribute("aria-invalid", "true");
  return field;
}

export function showWarnings(warnings) {
  byId("warnings").replaceChildren(...warnings.map((words) => element("li", words)));
}

/** Each word is kept whole, for a line that broke at a hyphen would show "--units" as two words. */
export function showCode(id, text) {
  byId(id).replaceChildren(...text.split(/(\s+)/).map((part) => (part.trim() ? element("span", part) : part)));
}

/** Call `changed` whenever a file in the served folder is saved. */
export function watchFiles(stamp, changed) {
  async function look() {
    const now = document.hidden ? null : await ask("/files.json");
    if (now?.stamp && now.stamp !== stamp) {
      stamp = now.stamp;
      await changed();
    }
    setTimeout(look, WATCH_EVERY);
  }
  setTimeout(look, WATCH_EVERY);
}

for (const button of all("[data-copy]")) {
  button.addEventListener("click", async () => {
    const code = byId(button.dataset.copy);
    getSelection().selectAllChildren(code);
    await navigator.clipboard?.writeText(code.textContent).catch(() => {});
  });
}
