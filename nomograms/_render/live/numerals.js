// A variable's values as text, and back, to the fineness of its scale.

const ticksOf = (name) => reader.ticksOf(name);

// The power of ten to which a value is read: a tenth of a division, and at least three figures.
function resolution(name, value) {
  const ticks = ticksOf(name);
  const [index] = split(placeOf(ticks, value), ticks.length);
  if (ticks[index + 1] === Infinity) return Math.floor(Math.log10(value)) - 1;
  const tenth = (ticks[index + 1] - ticks[index]) / 10;
  const finest = clamp(Math.abs(value) / 100, tenth / 10, tenth);
  return Math.floor(Math.log10(finest) + 1e-9);
}

// The same for a time or for feet and inches: a step, in seconds or inches.
function lastPlace(name, value) {
  const { size, places } = reader.variables.get(name).notation;
  return places.find((step) => step <= 6 * size * 10 ** resolution(name, value)) ?? places.at(-1);
}

function rounded(name, value) {
  if (value === Infinity) return value;
  const { notation, span } = reader.variables.get(name);
  if (notation) {
    const step = lastPlace(name, value);
    return clamp((Math.round((value * notation.size) / step) * step) / notation.size, ...span);
  }
  const power = resolution(name, value);
  // By way of text, as a product would give 0.30000000000000004.
  const round = Number(`${Math.round(value / 10 ** power)}e${power}`);
  return clamp(round, ...span);
}

// The nearest value that exists.
function existing(name, value) {
  const { choices } = reader.variables.get(name);
  return choices ? least(choices, (choice) => Math.abs(choice - value)) : rounded(name, value);
}

// A result that is rounded takes the next value that exists. A hair past the last is on it.
function stepFor(name, value) {
  const { rounds, steps } = reader.variables.get(name);
  if (!rounds) return value;
  const turned = rounds * value - 1e-9 * Math.abs(value);
  if (!steps.length) return rounds * Math.ceil(turned) + 0;
  const inOrder = rounds > 0 ? steps : [...steps].reverse();
  return inOrder.find((step) => rounds * step >= turned) ?? inOrder.at(-1);
}

// The user's own name for a value, if it has one. It must never become HTML.
function wordFor(name, value) {
  const { words = [] } = reader.variables.get(name);
  const [word] = words.find(([, named]) => named === value) ?? [];
  return word;
}

// A number that is also the name of another value, as a pipe's size may be, gets a decimal.
function asNumber(name, value) {
  const { words = [] } = reader.variables.get(name);
  const text = value === Infinity ? "∞" : String(value);
  if (!words.some(([word, named]) => word === text && named !== value)) return text;
  return text.includes(".") ? `${text}0` : `${text}.0`;
}

// A given value stays as it was typed. A read one keeps its zeros, to show how well it is read.
function shown(name, value) {
  const { notation } = reader.variables.get(name);
  if (notation) return inNotation(notation, value, isGiven(name) ? 0 : lastPlace(name, value));
  let text = asNumber(name, value);
  if (!isGiven(name) && value !== Infinity && !reader.variables.get(name).rounds) {
    // Between its last number and ∞, a scale tells no more than this.
    const [last, end] = ticksOf(name).slice(-2);
    if (end === Infinity && value > last * 1.001) return `${last} … ∞`;
    const round = rounded(name, value);
    const places = -resolution(name, value);
    text = places > 0 && places < 10 ? round.toFixed(places) : String(round);
  }
  return text.replace("-", "−");
}

const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const THOUSANDS_OR_DECIMALS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const normalised = (text) => text.normalize("NFKC").trim().replaceAll("−", "-");

// The same for ½ in, 1/2in and 1/2 IN, but not for 1 1/2 and 11/2.
function spelling(text) {
  const spaced = normalised(text.replace(/(\d)([¼-¾⅐-⅞])/g, "$1 $2")).replace(/\s+/g, " ");
  return spaced.replace(/(\d \d)| /g, "$1").replaceAll("⁄", "/").toLowerCase();
}

function withoutUnit(text, unit) {
  // A unit such as 1/s could not be told from the end of the number.
  const canBeTold = unit && !/^\d/.test(unit);
  return canBeTold && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text;
}

// Returns { value }; or else NaN for that, with the `fault` that names the message.
function parsed(name, typed) {
  const { unit, choices, words = [] } = reader.variables.get(name);
  const same = words.filter(([word]) => word === typed.trim());
  const alike = same.length ? same : words.filter(([word]) => spelling(word) === spelling(typed));
  if (alike.length === 1) return { value: alike[0][1] };
  const text = withoutUnit(normalised(typed), normalised(unit));
  if (/^\+?(inf|infinity|∞)$/i.test(text) && !choices) return { value: Infinity };
  const { notation, second } = reader.variables.get(name);
  if (second && !NUMBER.test(text) && !(notation && fromNotation(notation, text))) {
    const { value } = parsed(second.name, typed);
    const first = Number(((value - second.offset) / second.factor).toPrecision(12));
    if (!Number.isNaN(first) && !choices) return { value: first };
  }
  if (THOUSANDS_OR_DECIMALS.test(text)) return { value: NaN, fault: "comma" };
  let value = notation ? fromNotation(notation, text) : NaN;
  if (NUMBER.test(text)) value = Number(text.replace(",", "."));
  if (choices && !choices.includes(value)) return { value: NaN, fault: "choice" };
  return Number.isNaN(value) ? { value, fault: notation ? "parts" : "number" } : { value };
}
