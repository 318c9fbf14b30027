// Words and values as elements. Only the model's own pictures of mathematics become HTML.

let model, solver;

const byId = (id) => document.getElementById(id);

function add(parent, tag, className = "", ...content) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...content.flat(Infinity));
  parent?.append(element);
  return element;
}

const made = (tag, className, ...content) => add(null, tag, className, ...content);
const pictured = (html) => Object.assign(made("span"), { innerHTML: html });
// Words and mathematics by turns.
const set = (pieces) => pieces.map((piece, index) => (index % 2 ? pictured(model.pictures[piece]) : piece));
// One of the page's phrases, with elements or text for its {0}, {1} and so on.
const said = (key, ...values) =>
  model.words[key].split(/\{(\d)\}/).map((piece, index) => (index % 2 ? values[piece] : piece));
const joined = (items, by = ", ") => items.map((item, index) => (index ? [by, item] : item));
const withUnit = (text, unit) => `${text}${["", "°"].includes(unit) ? "" : "\u00a0"}${unit}`;
const symbolOf = (name) => set(model.variables[name].symbol);

// A reading has as many figures as a scale gives: a fourth only where the first is a one.
function figures(value, isRead) {
  const count = isRead && !Math.abs(value).toExponential().startsWith("1") ? 3 : 4;
  const round = toFigures(value, count);
  const isPadded = isRead && round && Math.abs(round) < 100;
  return (isPadded ? round.toPrecision(count) : String(round)).replace("-", "−");
}

function amount(name, { unit, size }, value, isRead) {
  const words = model.inputs.find((input) => input.name === name)?.words ?? {};
  const word = Object.keys(words).find((key) => words[key] === value);
  return word ?? withUnit(figures(value / size, isRead), unit);
}

function equalities(values, variables, isRead = () => false) {
  const known = Object.entries(values).filter(([, value]) => Number.isFinite(value));
  return joined(
    known.map(([name, value]) => {
      const text = ` = ${amount(name, variables[name], value, isRead(name))}`;
      return made("span", "unbroken", set(variables[name].symbol), text);
    }),
  );
}

const startingFrom = ({ given, part, inexact }) =>
  equalities(given, part.variables, (name) => inexact.includes(name));
