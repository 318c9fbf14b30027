// The form, the verdict and the steps. Only the model's own pictures of symbols become HTML.

const byId = (id) => document.getElementById(id);
const HEADLINES = {
  waiting: "Type the member",
  refused: "No answer",
  off: "Beyond the plates",
  overstress: "OVERSTRESSED",
  verdict: "Not a pass",
  close: "Too close to call",
  untold: "Not fully checked",
  doubt: "Check the values",
  designed: "Designed to the limit",
};
const PREFACES = { close: "Within the reading error of this: ", untold: "Not checked here: " };
const ENLARGEMENTS = [1, 2, 3.5, 5];
const boxes = new Map();
const blanks = new Map();
let model, solver;

function add(parent, tag, className = "", ...content) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...content.flat(Infinity));
  parent?.append(element);
  return element;
}

// Words and mathematics by turns.
const set = (pieces) =>
  pieces.map((piece, index) =>
    index % 2 ? Object.assign(add(null, "span"), { innerHTML: model.pictures[piece] }) : piece,
  );
const joined = (items, by = ", ") => items.map((item, index) => (index ? [by, item] : item));
const withUnit = (text, unit) => `${text}${["", "°"].includes(unit) ? "" : "\u00a0"}${unit}`;
const percentUp = (share) => `${(Math.ceil(1000 * share - 1e-9) / 10).toFixed(1)}\u00a0%`;

// A reading has as many figures as a scale gives: a fourth only where the first is a one.
function figures(value, isRead) {
  const count = isRead && !Math.abs(value).toExponential().startsWith("1") ? 3 : 4;
  const round = toFigures(value, count);
  const isPadded = isRead && round && Math.abs(round) < 100;
  return (isPadded ? round.toPrecision(count) : String(round)).replace("-", "−");
}

// Rounded up, in the last place that the value shows.
function errorFigures(value, error) {
  const places = figures(value, true).split(".")[1]?.length ?? 0;
  return (Math.ceil(error * 10 ** places) / 10 ** places).toFixed(places);
}

function amount(name, { unit, size }, value, isRead) {
  const words = model.inputs.find((input) => input.name === name)?.words ?? {};
  const word = Object.keys(words).find((own) => words[own] === value);
  return word ?? withUnit(figures(value / size, isRead), unit);
}

function equalities(values, variables, isRead = () => false) {
  const known = Object.entries(values).filter(([, value]) => Number.isFinite(value));
  return joined(
    known.map(([name, value]) => {
      const text = ` = ${amount(name, variables[name], value, isRead(name))}`;
      return add(null, "span", "unbroken", set(variables[name].symbol), text);
    }),
  );
}

const startingFrom = ({ given, part, inexact }) =>
  equalities(given, part.variables, (name) => inexact.includes(name));

// The verdict

// The values that lie off every plate of a reading, or else the conditions that its plates print.
function offScales({ part, given }) {
  const plates = part.ways.map((way) => model.book.plates[way.plate]);
  const remarks = Object.entries(part.sources).flatMap(([own, name]) => {
    const spans = plates.map(({ fixed, geometry, sizes }) => {
      const span = geometry.variables.find((variable) => variable.name === own)?.span;
      return span?.map((end) => end * sizes[own]) ?? [fixed[own], fixed[own]];
    });
    if (!spans.length || spans.some((span) => isWithin(given[name], span, 1e-6))) return [];
    const { symbol, size, unit } = part.variables[name];
    const ranges = spans.map((span) => [...new Set(span.map((end) => figures(end / size)))]);
    const reach = [...new Set(ranges.map((ends) => ends.join(" to ")))].join(", or ");
    return [[" The plates take ", set(symbol), ` = ${withUnit(reach, unit)}.`]];
  });
  const conditions = (plates[0]?.conditions ?? []).map((condition) => set(condition.text));
  const or = conditions.length ? [", or this does not hold: ", joined(conditions, "; ")] : [];
  return remarks.length ? remarks : [" A line misses its scale", or, "."];
}

function whyStopped(done) {
  const { kind, text } = done.part;
  if (kind === "only") return set(text);
  if (kind === "trial") return "The trials do not settle.";
  const cause = kind === "read" ? [" is off the scales.", offScales(done)] : " has no answer.";
  return [set(done.section.heading), ": ", startingFrom(done), cause];
}

function sentence({ state, text, done, check, values = {} }, answer) {
  const isRead = (name) => answer.journey?.inexact.has(name);
  const quotes = state === "close" || state === "overstress";
  const quoted = quotes ? equalities(values, model.variables, isRead) : [];
  const own = check?.kind === "overstress" ? text.replace(/^\w+: /, "") : text;
  const said = done ? whyStopped(done) : own.replace(/^too (few|many) values/, "Too $1 values");
  const preface = PREFACES[state];
  return [preface ? [preface, "“", said, "”"] : said, quoted.length ? [" ", quoted, "."] : []];
}

function plainVerdict({ choice }) {
  if (choice.after.some((index) => model.checks[index].kind === "overstress")) {
    return ["ok", "OK", "Within the allowables given, by more than the reading error."];
  }
  if (!choice.unset.length) return ["ok", "Solved", "The results break none of the method's limits."];
  return ["untold", "Solved, not checked", `For a verdict, give ${choice.unset.join(" and ")}.`];
}

function showVerdict(answer, typed) {
  const { state, findings } = answer;
  const [look, headline, first] =
    state === "ok" ? plainVerdict(answer) : [state, HEADLINES[state], sentence(findings[0], answer)];
  const more = findings.length > 1 ? ` and ${findings.length - 1} more` : "";
  byId("verdict").className = look;
  byId("verdict").replaceChildren(
    add(null, "strong", "", headline, add(null, "small", "", more)),
    add(null, "span", "", first),
  );
  const list = byId("findings");
  list.replaceChildren();
  for (const finding of findings) add(list, "li", finding.state, sentence(finding, answer));
  if (model.unchecked && ["ok", "doubt", "designed"].includes(state)) add(list, "li", "", model.unchecked);
  if (findings.some((own) => ["off", "close", "untold", "designed"].includes(own.state))) {
    const advice = state === "off" ? "Check the values and their units. If they are right, t" : "T";
    const command = add(null, "code", "", solver.command({ ...mapValues(model.edition, String), ...typed }));
    add(list, "li", "", `${advice}he exact answer comes from `, command);
  }
}

function showResults({ parsed, results, margins, errors, isOrdinary }) {
  const found = Object.entries(results).filter(([, value]) => Number.isFinite(value));
  byId("answer").hidden = !found.length;
  byId("results").replaceChildren();
  if (!found.length) return;
  for (const [name, value] of found) {
    const variable = model.variables[name];
    const isRead = name in margins;
    let error = isRead ? "error not measured" : "by rule";
    if (parsed[name]?.value === value) error = "as given";
    if (isRead && name in errors) error = `±\u00a0${errorFigures(value / variable.size, margins[name] / variable.size)}`;
    const row = add(byId("results"), "tr");
    row.dataset.name = name;
    add(row, "th", "", set(variable.symbol), " ", add(null, "i", "", set(variable.label)));
    add(row, "td", "amount", amount(name, variable, value, isRead));
    add(row, "td", "error", error);
  }
  const family = isOrdinary ? "members of ordinary size" : "the worst family of members measured";
  const effect = errors.effect ? ` The design's governing stress is within ${percentUp(errors.effect)}.` : "";
  byId("errors").textContent = `± holds 99 in 100 answers by hand, for ${family}.${effect}`;
}

// The steps

function addPlate(parent, { way, reading }) {
  const { picture, title } = model.book.plates[way.plate];
  if (!blanks.has(way.plate)) blanks.set(way.plate, blankPlate(picture));
  const flag = (name) => {
    const isGiven = way.plan.given.includes(name);
    return { text: figures(reading.values.get(name), !isGiven), isGiven };
  };
  const lines = linesOn(solver.book.readers[way.plate], picture.paper, reading, way.needed, flag);
  const figure = add(parent, "figure");
  const caption = add(figure, "figcaption", "", add(null, "span", "", set(title)));
  const frame = add(figure, "div", "frame");
  const sheet = add(frame, "div", "sheet", blanks.get(way.plate).cloneNode(true), lines);
  frame.style.aspectRatio = picture.paper.join("/");
  let level = 0;
  for (const [by, sign, label] of [[-1, "−", "Reduce"], [1, "+", "Enlarge"]]) {
    const button = Object.assign(add(caption, "button", "", sign), { ariaLabel: label });
    button.addEventListener("click", () => {
      // From the whole sheet, go to the point that was read last.
      const [x, y] = reading.points.get(way.needed.at(-1));
      const middle = [
        (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth,
        (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight,
      ];
      const [across, down] = level ? middle : [x / picture.paper[0], 1 - y / picture.paper[1]];
      level = clamp(level + by, 0, ENLARGEMENTS.length - 1);
      sheet.style.setProperty("--enlarge", ENLARGEMENTS[level]);
      frame.scrollLeft = across * frame.scrollWidth - frame.clientWidth / 2;
      frame.scrollTop = down * frame.scrollHeight - frame.clientHeight / 2;
    });
  }
}

function showSteps({ route, journey }) {
  byId("working").hidden = !journey;
  byId("steps").replaceChildren();
  if (!journey) return;
  byId("route").replaceChildren(...set(route.title));
  for (const done of journey.log) {
    const { part, section, holds } = done;
    const item = add(byId("steps"), "li");
    add(item, "b", "", set(section.heading), section.heading.join("") && ". ");
    add(item, "span", "", set(part.text ?? []));
    const isRead = () => part.kind !== "lookup" && !part.isRule;
    const failure = [part.ways ? "off the scales" : "no answer"];
    const outcome = holds ? equalities(done.found, part.variables, isRead) : failure;
    const given = startingFrom(done);
    const arrow = given.length && outcome.length ? " → " : "";
    add(item, "div", "", add(null, "span", "given", given), arrow, add(null, "span", "read", outcome));
    if (done.way) addPlate(item, done);
  }
}

// The form

const typedValues = () =>
  Object.fromEntries([...boxes].map(([name, { box }]) => [name, box.value]).filter(([, text]) => text.trim()));

function update(typed = typedValues()) {
  const answer = solver.solve(typed);
  for (const [name, { box, echo, input }] of boxes) {
    const { value, fault } = answer.parsed[name] ?? {};
    const isPlain = value === undefined || (Number(box.value) && input.unit !== "%");
    box.ariaInvalid = Boolean(fault);
    echo.textContent = isPlain || box.list ? input.unit : `= ${amount(name, input, value)}`;
  }
  showVerdict(answer, typed);
  showResults(answer);
  showSteps(answer);
}

function fill(typed) {
  for (const [name, { box }] of boxes) box.value = typed[name] ?? "";
  update(typed);
}

function addInput(input) {
  const { name, words } = input;
  const label = add(byId("inputs"), "label");
  add(label, "span", "name", add(null, "b", "", name), " ", set(model.variables[name].label));
  const usual = model.defaults[name];
  const box = Object.assign(add(label, "input"), { name, autocomplete: "off", spellcheck: false });
  Object.assign(box, { autocapitalize: "off", enterKeyHint: "next" });
  box.setAttribute("autocorrect", "off");
  if (usual !== undefined) box.placeholder = amount(name, { ...input, unit: input.unit === "%" ? "%" : "" }, usual);
  else if (!input.isRequired) box.placeholder = { nc: "n", displace: "no" }[name] ?? "optional";
  if (Object.keys(words).length) {
    const list = Object.assign(add(label, "datalist"), { id: `words-${name}` });
    for (const word of Object.keys(words)) add(list, "option", "", word);
    box.setAttribute("list", list.id);
  }
  boxes.set(name, { box, input, echo: add(label, "span", "echo") });
}

async function start() {
  const bytes = Uint8Array.from(atob(byId("model").textContent), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  model = await new Response(stream).json();
  solver = new Solver(model);
  add(document.head, "style", "", model.book.fonts);
  model.inputs.forEach(addInput);
  const address = new Address((pairs) => fill(pairs.length ? Object.fromEntries(pairs) : model.start));
  const keep = () => {
    const pairs = Object.entries(typedValues());
    // An empty address would stand for the values that the page was written with.
    address.keep(pairs.length ? pairs : [[model.inputs[0].name, ""]]);
  };
  byId("inputs").addEventListener("input", () => {
    keep();
    update();
  });
  byId("inputs").addEventListener("change", () => address.finish());
  for (const [id, typed] of [["example", model.example], ["clear", {}]]) {
    byId(id).addEventListener("click", () => {
      fill(typed);
      keep();
      address.finish();
    });
  }
}

start();
