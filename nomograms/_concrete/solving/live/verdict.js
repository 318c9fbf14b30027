// From typed values to a verdict. Every limit is a tree from checks.py; none is stated here.

// Worst first. An answer has the state of its worst finding, or else "ok".
const STATES = "waiting refused off overstress verdict close untold doubt designed".split(" ");
const DESIGNED =
  "A stress is at its allowable, within the reading error. Round up, and check that section.";

// The part that lost the member, within any route that was used.
const causeOf = ({ log }) => log.findLast((done) => !done.holds && done.part.kind !== "use") ?? log.at(-1);

class Solver {
  constructor(model) {
    this.model = model;
    this.book = new Book(model.book);
    this.typing = new Typing(model.grammar, model.units);
  }

  // A finding has a `state`, and a `text` about the values `names`; or the step `done` that failed.
  solve(typed) {
    const answer = { findings: [], parsed: {}, results: {}, margins: {} };
    this.work(typed, answer);
    answer.findings.sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
    return { ...answer, state: answer.findings[0]?.state ?? "ok" };
  }

  work(typed, answer) {
    const { choices, switches, defaults } = this.model;
    const { findings } = answer;
    const isStopped = () => findings.some(({ state }) => ["waiting", "refused"].includes(state));
    const values = this.parse(typed, answer);
    if (isStopped()) return;
    const choice = choices[switches.map((name) => +(name in values)).join("")];
    if (choice.refusal) return findings.push({ state: "waiting", text: choice.refusal });
    const signed = { ...defaults, ...values };
    const given = { ...signed, ...mapValues(choice.sizes, (tree) => evaluate(tree, signed)) };
    for (const check of this.checksOf(choice.before, given)) {
      if (evaluate(check.tree, given)) findings.push(this.finding(check, given));
    }
    if (isStopped()) return;
    const journey = this.book.follow(given);
    if (!journey) return findings.push({ state: "off", text: "No route covers these inputs." });
    const { route } = journey;
    Object.assign(answer, { route, journey, choice });
    if (!journey.covered) return findings.push({ state: "off", done: causeOf(journey) });
    Object.assign(answer, this.errorsFor(route, given));
    const judged = this.judge(journey, given, answer);
    findings.push(...judged.findings);
    findings.push(...this.acrossCloseBranches(given, answer));
    // As on the command line, a refusal comes with no numbers.
    if (!isStopped()) Object.assign(answer, { results: judged.results, margins: judged.margins });
  }

  checksOf(indices, given) {
    const isAbsent = (name) => this.model.unswitched.includes(name) && !(name in given);
    const checks = indices.map((index) => this.model.checks[index]);
    return checks.filter(({ tree }) => tree === null || !namesIn(tree).some(isAbsent));
  }

  parse(typed, { findings, parsed }) {
    const { inputs, edition } = this.model;
    const isTyped = ({ name }) => typed[name]?.trim();
    const b = inputs.find((input) => input.name === "b" && isTyped(input));
    const width = b ? this.typing.read(b, typed.b).value : NaN;
    const ratio = inputs.find((input) => input.name === "n" && isTyped(input));
    const n = ratio ? this.typing.read(ratio, typed.n).value : this.model.defaults.n;
    const values = {};
    for (const input of inputs.filter(isTyped)) {
      const { name } = input;
      const own = (parsed[name] = this.typing.read(input, typed[name], width, n));
      if (!own.fault && name in edition && own.value !== edition[name]) {
        own.fault = `needs other plates: these are drawn for ${name} = ${edition[name]}. `;
        own.fault += `Write a page with ${this.command({ [name]: typed[name] })} -o page.html`;
      }
      const say = (state, why) => findings.push({ state, text: `${name} = ${typed[name]} ${why}` });
      if (own.fault) say("refused", own.fault);
      for (const doubt of own.doubts ?? []) say("doubt", doubt);
      values[name] = own.value;
    }
    for (const name of Object.keys(typed).filter((n) => !inputs.some((own) => own.name === n))) {
      findings.push({ state: "refused", text: `The address gives ${name}, which is no input here.` });
    }
    if (this.model.overall) this.takeCoverOff(values, findings);
    const missing = inputs.filter((input) => input.isRequired && !(input.name in values));
    if (missing.length && !findings.some(({ state }) => state === "refused")) {
      findings.push({ state: "waiting", text: `Give ${missing.map((own) => own.name).join(", ")}.` });
    }
    return values;
  }

  // As overall_depth.py: d is h less ds, or else less dc.
  takeCoverOff(values, findings) {
    const say = (state, text) => findings.push({ state, text });
    const cover = "ds" in values ? "ds" : "dc";
    if (!("h" in values)) return "ds" in values && say("doubt", "ds has no effect without h.");
    if ("d" in values) return say("doubt", this.model.overall.besideD);
    if (!(cover in values)) return say("waiting", this.model.overall.noCover);
    if (values[cover] <= 0) return say("refused", `${cover} must be greater than zero.`);
    values.d = values.h - values[cover];
    if (!this.model.isDesign && !("Asc" in values)) delete values.dc;
  }

  command(typed) {
    const quoted = (word) => (/^[\w.=@+%/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
    const words = Object.entries(typed).map(([name, text]) => quoted(`${name}=${text.trim()}`));
    const units = this.model.units === "book" ? [] : ["--units", this.model.units];
    return ["nomograms solve", this.model.name, ...words, ...units].join(" ");
  }

  // The worst figures of the ordinary families whose ranges hold the member, or else of them all.
  errorsFor({ families }, given) {
    const holds = ({ ordinary, ranges }) =>
      ordinary && Object.entries(ranges).every(([n, span]) => isWithin(given[n], span, 0.02));
    const worst = (some) => {
      const errors = {};
      for (const [name, error] of some.flatMap((family) => Object.entries(family.errors))) {
        errors[name] = Math.max(errors[name] ?? 0, error);
      }
      return errors;
    };
    const own = families.filter(holds);
    return { errors: { ...worst(families), ...worst(own) }, isOrdinary: own.length > 0 };
  }

  finding(check, values, state = check.kind === "rule" ? "refused" : check.kind) {
    const [tree, unit, size] = check.limit ?? [];
    const limit = check.limit && `${toFigures(evaluate(tree, values) / size, 4)} ${unit}`;
    const names = check.tree === null ? [] : namesIn(check.tree);
    return { state, check, text: check.message.replace("{}", limit), values: picked(values, names) };
  }

  judge(journey, given, { choice, errors }) {
    const names = Object.keys(choice.results);
    const results = picked(journey.values, names);
    const values = { ...given, ...results };
    const margins = {};
    for (const name of names.filter((own) => journey.inexact.has(own))) {
      const base = evaluate(choice.results[name], values) || Math.abs(results[name]);
      margins[name] = base * (errors[name] ?? this.model.handLimit);
    }
    // A result that a route does not give does not apply, unless a step to it failed.
    const lostSome = journey.log.some((done) => !done.holds);
    const findings = [];
    let isDesigned = false;
    for (const check of this.checksOf(choice.after, given)) {
      const lacks = check.tree && namesIn(check.tree).some((name) => Number.isNaN(values[name]));
      if (check.tree === null || (lacks && (lostSome || check.kind === "overstress"))) {
        findings.push(this.finding(check, values, "untold"));
        continue;
      }
      const truths = truthsWithin(check.tree, values, margins);
      if (!truths.has(true)) continue;
      const isClose = truths.has(false) && check.kind !== "doubt";
      // A design aims at its allowables, so to be close to them is no sign of a fault.
      const isAimedAt = namesIn(check.tree).every((name) => this.model.stresses.includes(name));
      if (isClose && isAimedAt && this.model.isDesign) isDesigned = true;
      else findings.push(this.finding(check, values, isClose ? "close" : undefined));
    }
    if (isDesigned) findings.push({ state: "designed", text: DESIGNED });
    return { findings, results, margins };
  }

  // Where a slip could turn a branch, what the other way would find is too close to call.
  acrossCloseBranches(given, answer) {
    const found = [];
    for (const { condition, inexact, given: known } of answer.journey.tests) {
      const margins = mapValues(picked(known, inexact), (v) => this.model.handLimit * Math.abs(v));
      if (truthsWithin(condition.tree, known, margins).size < 2) continue;
      const other = this.book.follow(given, condition);
      const done = causeOf(other);
      if (!other.covered && done.part.kind === "only") found.push({ state: "close", done });
      for (const finding of other.covered ? this.judge(other, given, answer).findings : []) {
        const isNew = [...answer.findings, ...found].every((own) => own.check !== finding.check);
        const isGrave = STATES.indexOf(finding.state) <= STATES.indexOf("close");
        if (isNew && isGrave) found.push({ ...finding, state: "close", values: {} });
      }
    }
    return found;
  }
}
