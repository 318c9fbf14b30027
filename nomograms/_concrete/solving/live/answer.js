// The answer: the verdict, its governing figures or its bars, the findings and the results.

const MOST_FIGURES = 4;

const isReadIn = (answer) => (name) => answer.journey?.inexact.has(name);
const stated = (answer, values) => equalities(values, model.variables, isReadIn(answer));
const percent = (share) => `${Math.round(100 * share)}\u00a0%`;

// Findings

// The values that lie off every plate of a reading, or else the conditions that its plates print.
function offScales({ part, given }, n) {
  const plates = part.ways.map((way) => model.book.plates[way.plate]);
  const remarks = Object.entries(part.sources).flatMap(([scale, name]) => {
    const spans = plates.map((plate) => {
      const span = plate.geometry.variables.find((variable) => variable.name === scale)?.span;
      const ends = span?.map((end) => end * plate.sizes[scale]) ?? [plate.fixed[scale], plate.fixed[scale]];
      return ends.map((end) => end / solver.book.factor(plate, scale, n));
    });
    if (!spans.length || spans.some((span) => isWithin(given[name], span, 1e-6))) return [];
    const { symbol, size, unit } = part.variables[name];
    const ranges = spans.map((span) => [...new Set(span.map((end) => figures(end / size, true)))].join("–"));
    return [[" ", said("platesTake", set(symbol), withUnit([...new Set(ranges)].join(", "), unit))]];
  });
  const conditions = (plates[0]?.conditions ?? []).map((condition) => set(condition.text));
  if (remarks.length) return remarks;
  return [" ", conditions.length ? said("missesOr", joined(conditions, "; ")) : said("misses")];
}

function whyStopped(done, n) {
  const { kind, text } = done.part;
  if (kind === "only") return set(text);
  if (kind === "trial") return said("unsettled");
  const where = [set(done.section.heading), startingFrom(done)];
  return kind === "read" ? [said("offScales", ...where), offScales(done, n)] : said("noAnswer", ...where);
}

const bothOf = ({ name, limit, values }, answer) => [name, limit].map((key) => stated(answer, picked(values, [key])));

function overstress(usage, answer) {
  const [used, allowed] = bothOf(usage, answer);
  return said("times", used, toFigures(usage.share, usage.share < 1.1 ? 3 : 2), allowed);
}

function sentence({ state, text, done, check, times, values = {} }, answer) {
  if (done) return whyStopped(done, answer.given.n);
  if (times) return said("evenSo", times, equalities(values, model.variables, (name) => !(name in answer.given)));
  const usage = solver.usages(answer).find(({ name, limit }) => name in values && limit in values);
  if (check?.state === "overstress" && usage) {
    if (state === "overstress") return overstress(usage, answer);
    if (state === "close") return said(model.isDesign ? "roundUp" : "atLimit", ...bothOf(usage, answer));
  }
  // A refusal follows "error: " on the command line. A symbol at its start must keep its case.
  const words = text.replace(/^(too|the|this|bars) /, (start) => start[0].toUpperCase() + start.slice(1));
  if (state === "close" || state === "untold") return said(`${state}Preface`, words);
  // As `solve` does, quote a value that is in doubt.
  const name = Object.keys(values).find((key) => state === "doubt" && words.startsWith(`${key} is far`));
  return name ? `${name} = ${amount(name, model.variables[name], values[name])}${words.slice(name.length)}` : words;
}

function showFindings(answer, typed) {
  const { findings, state } = answer;
  const list = byId("findings");
  list.replaceChildren();
  for (const finding of findings) {
    if (finding.state !== "waiting") add(list, "li", finding.state, sentence(finding, answer));
  }
  if (model.unchecked && answer.margins && !findings.some(isRed)) add(list, "li", "", model.unchecked);
  if (state !== "refused" && findings.some((finding) => ["off", "close", "untold"].includes(finding.state))) {
    const n = model.defaults.n ? { n: String(model.defaults.n) } : {};
    add(list, "li", "", said("exactly", made("code", "", solver.command({ ...n, ...typed }))));
  }
}

// Bars

function barsName({ groups, legs, diameters, spacing }) {
  const { stock } = solver;
  if (groups) return groups.map(([count, diameter]) => `${count} × ${stock.nameOf(diameter)}`).join(" + ");
  const apart = amount("", stock.length, spacing);
  if (!diameters) return apart;
  const sizes = diameters.map((diameter) => stock.nameOf(diameter));
  if (legs) return filled(model.words.stirrups, sizes[0], apart, legs);
  return filled(model.words[sizes.length > 1 ? "inTurn" : "spaced"], sizes[0], apart, sizes[1]);
}

const optionName = (option) => barsName(option) + (option.rows === 2 ? model.words.twoRows : "");
const orderSymbol = ({ kind, name }) => (kind === "slab" ? symbolOf("Asw") : symbolOf(name));

function addOrder(parent, order, isAlternative) {
  const { kind, name, options, isAlone } = order;
  const [best, ...others] = options.map(optionName);
  const { unit, size } = model.variables[kind === "slab" ? "Asw" : name];
  const inUnit = withUnit(figures(order.amount / size / (kind === "slab" ? solver.stock.metre : 1), true), unit);
  const needed = kind === "spacing" ? said("ofGiven") : ` = ${inUnit}`;
  const row = add(parent, "div", isAlternative ? "order lesser" : "order");
  row.dataset.name = name;
  add(row, "span", "", orderSymbol(order), needed);
  add(row, "b", "", best ?? said("noBars"));
  if (isAlone) add(row, "small", "", said("lighter"));
  else if (others.length && !isAlternative) add(row, "small", "", said("or", others.join("; ")));
}

// The first screen

function addGauge(parent, { name, limit, share, values }, answer) {
  const shown = (key, variable) => amount(key, variable, values[key], isReadIn(answer)(key));
  const row = add(parent, "div", share > 1 ? "gauge over" : "gauge");
  add(row, "span", "", symbolOf(name), " ", made("b", "", shown(name, model.variables[name])));
  add(add(row, "span", "track"), "span").style.width = `${Math.min(100 * share, 100)}%`;
  add(row, "b", "", percent(share));
  add(row, "span", "limit", symbolOf(limit), " ", shown(limit, { ...model.variables[limit], unit: "" }));
}

// The results that have a unit and were not given; if there are none, any.
function chiefResults({ results, given, orders }, shown) {
  const found = Object.keys(results).filter((name) => Number.isFinite(results[name]) && !(name in given));
  const isChief = (name) => !["", "%"].includes(model.variables[name].unit);
  const chief = found.some(isChief) ? found.filter(isChief) : found;
  const isLeft = (name) => !shown.includes(name) && !(orders.length && model.steel.includes(name));
  return picked(results, chief.filter(isLeft).slice(0, MOST_FIGURES));
}

function showSummary(answer) {
  const { orders } = answer;
  const summary = byId("summary");
  summary.replaceChildren();
  summary.className = answer.state === "ok" ? "passes" : "";
  const usages = model.isDesign ? [] : solver.usages(answer);
  const gauges = usages.length ? add(summary, "div", "gauges") : null;
  for (const usage of usages) addGauge(gauges, usage, answer);
  const shown = [...usages.flatMap(({ name, limit }) => [name, limit]), ...orders.map(({ name }) => name)];
  const chief = stated(answer, chiefResults(answer, model.isDesign ? [...shown, "fc", "fs", "fsc"] : shown));
  if (chief.length) add(summary, "p", "", chief);
  for (const order of orders) addOrder(summary, order, orders[0].isAlone && !order.isAlone);
  if (!summary.children.length) summary.append(Object.assign(pictured(model.sketch), { className: "sketch" }));
}

// Its look, its headline and its sentence.
function verdictOf(answer) {
  const { state, findings, member, orders } = answer;
  const usages = solver.usages(answer).sort((a, b) => b.share - a.share);
  const governing = usages.find((usage) => usage.isLoad) ?? usages[0];
  if (state === "overstress" && governing?.share > 1) return [state, "overstress", overstress(governing, answer)];
  const isCaution = ({ check }) => check?.state === "verdict" || check?.state === "overstress";
  if (orders.length && state !== "ok" && findings.every(isCaution)) return [state, "cautioned", sentence(findings[0], answer)];
  if (state === "refused" && answer.journey) return [state, "fails", sentence(findings[0], answer)];
  if (state !== "ok") return [state, state, sentence(findings[0], answer)];
  if (model.isDesign) {
    // Bars without top bars, or the spacing of given stirrups, stand in place of what follows them.
    const isOneWay = orders[0]?.isAlone || orders[0]?.kind === "spacing";
    const advised = orders.slice(0, isOneWay ? 1 : undefined).filter((order) => order.options.length);
    const bars = advised.map((order) => [orderSymbol(order), ": ", barsName(order.options[0])]);
    return ["designed", "designed", bars.length ? joined(bars, "; ") : said("noSteel")];
  }
  const stress = usages.find((usage) => !usage.isLoad);
  if (stress) {
    return ["ok", "ok", said("governs", symbolOf(stress.name), percent(stress.share), symbolOf(stress.limit))];
  }
  if (member.unset.length) return ["untold", "unchecked", said("forVerdict", member.unset.join(model.words.and))];
  return ["designed", "solved", said("noLimit")];
}

function showVerdict(answer) {
  const [look, headline, words] = verdictOf(answer);
  const others = answer.findings.slice(1).filter(({ state }) => state !== "overstress").length;
  const more = made("small", "", others ? said("more", others) : "");
  byId("verdict").className = look;
  byId("verdict").replaceChildren(made("strong", "", model.words.headlines[headline], more), made("span", "", words));
}

// The results

// Rounded up, in the last place that the value shows.
function errorFigures(value, error) {
  const places = figures(value, true).split(".")[1]?.length ?? 0;
  return (Math.ceil(error * 10 ** places) / 10 ** places).toFixed(places);
}

function showResults({ given, results, margins, errors, isOrdinary }) {
  const found = Object.entries(results).filter(([, value]) => Number.isFinite(value));
  byId("answer").hidden = !found.length;
  byId("results").replaceChildren();
  if (!found.length) return;
  for (const [name, value] of found) {
    const variable = model.variables[name];
    const isRead = name in margins;
    let error = said(isRead ? "unmeasured" : "byRule");
    if (given[name] === value) error = said("asGiven");
    if (isRead && name in errors) error = `±\u00a0${errorFigures(value / variable.size, margins[name] / variable.size)}`;
    const row = add(byId("results"), "tr");
    row.dataset.name = name;
    add(row, "th", "", symbolOf(name), " ", made("span", "small", set(variable.label)));
    add(row, "td", "amount", amount(name, variable, value, isRead));
    add(row, "td", "error", error);
  }
  const effect = errors.effect && (Math.ceil(1000 * errors.effect - 1e-9) / 10).toFixed(1);
  byId("errors").replaceChildren(...said(isOrdinary ? "ordinary" : "worst"), " ", ...(effect ? said("effect", effect) : []));
}
