// From typed values to a verdict. Every limit is a tree from checks.py; none is stated here.

// Worst first. An answer has the state of its worst finding, or else "ok".
const STATES = "waiting refused overstress fails doubt off verdict close untold".split(" ");
const isRed = ({ state }) => ["refused", "overstress", "fails"].includes(state);
const isStop = ({ state }) => state === "waiting" || state === "refused";
const HALVINGS = Array.from({ length: 12 }, (_, index) => 2 ** -(index + 1));
const MORE_STEEL = [1.1, 1.25, 1.5, 2, 3, 5, 10];
const BISECTIONS = 6;
const SPARE = 0.2; // of a hand's error, as this ruler does not slip
const MOST_SPARE = 0.04; // of the steel
const ROUNDING = 0.006; // what a perfect ruler and three figures still lose

const scaled = (values, names, by) => mapValues(values, (value, name) => (names.includes(name) ? value * by : value));

class Solver {
  constructor(model) {
    this.model = model;
    this.book = new Book(model.book);
    this.stock = new Stock(model.stock);
    this.typing = new Typing(model.grammar, model.units);
  }

  // A finding has a `state`, and a `text` about some `values`; or the step `done` that failed.
  solve(typed) {
    const findings = [];
    const parsed = this.parse(typed, findings);
    const { member, given } = (!findings.some(isStop) && this.complete(parsed, findings)) || {};
    let outcome = {};
    if (member && !findings.some(isStop)) {
      const isExactOnly = findings.some(({ state }) => state === "off");
      outcome = isExactOnly ? this.judge(member, given) : this.work(member, given);
      // Several loads may have been tried, with the same finding.
      const isLast = ({ check }, place) => !check || outcome.findings.findLastIndex((f) => f.check === check) === place;
      findings.push(...outcome.findings.filter(isLast));
    }
    // As on the command line, a refusal comes with no numbers.
    const results = (!findings.some(isStop) && outcome.results) || {};
    const answer = { ...outcome, parsed, member, given, findings, results, orders: [] };
    if (outcome.journey?.covered && !findings.some(isRed)) answer.orders = this.ordersOf(answer);
    findings.sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
    return { ...answer, state: findings[0]?.state ?? "ok" };
  }

  // The values as typed

  parse(typed, findings) {
    const { inputs, defaults, words } = this.model;
    const entries = inputs.filter(({ name }) => typed[name]?.trim());
    const valueOf = (name) => {
      const input = entries.find((entry) => entry.name === name);
      return input ? this.typing.read(input, typed[name]).value : defaults[name];
    };
    const parsed = {};
    for (const input of entries) {
      const { name } = input;
      const { fault, doubts } = (parsed[name] = this.typing.read(input, typed[name], valueOf("b"), valueOf("n")));
      const say = (state, why) => findings.push({ state, text: `${name} = ${typed[name]} ${why}` });
      if (fault) say("refused", fault);
      for (const doubt of doubts ?? []) say("doubt", doubt);
    }
    for (const name of Object.keys(typed)) {
      if (!inputs.some((input) => input.name === name)) {
        findings.push({ state: "refused", text: filled(words.noInput, name) });
      }
    }
    return parsed;
  }

  // The checks for this kind of member, and its values in full; nothing if they are too few.
  complete(parsed, findings) {
    const { inputs, switches, places, choices, members, defaults, words } = this.model;
    const place = switches.reduce((sum, name) => 2 * sum + (name in parsed), 0);
    const choice = choices[places[place]];
    const isMissing = ({ name, isRequired }) =>
      isRequired && !(name in parsed) && !(name === "d" && "h" in parsed);
    const missing = inputs.filter(isMissing).map(({ name }) => name);
    if (missing.length || choice.refusal) {
      const text = missing.length ? filled(words.give, missing.join(", ")) : choice.refusal;
      return void findings.push({ state: "waiting", text });
    }
    const member = members[choice.member];
    const given = { ...defaults, ...mapValues(parsed, ({ value }) => value) };
    if (choice.cover) given.d = given.h - given[choice.cover];
    Object.assign(given, mapValues(member.unsigned, (tree) => evaluate(tree, given)));
    const entries = inputs.filter(({ name }) => name in parsed).map((input) => ({ input, ...parsed[input.name] }));
    const slips = slipsAmong(entries, evaluate(member.isNoStrip, given), this.model);
    for (const text of [...slips, ...choice.doubts]) findings.push({ state: "doubt", text });
    for (const check of this.checksOf(member.before, given)) {
      if (evaluate(check.tree, given)) findings.push(this.finding(check, given));
    }
    return { member, given };
  }

  // The route, for the member's own loads or else for a `share` of them

  work(member, given) {
    const journey = this.book.follow(given);
    if (journey?.covered) {
      const outcome = this.judge(member, given, journey);
      return member.orders.length ? { ...outcome, findings: this.settled(member, given, outcome) } : outcome;
    }
    const outcome = this.model.isProportional && this.checkAtOtherLoads(member, given);
    if (outcome) return outcome;
    const { findings } = this.judge(member, given);
    if (this.model.isProportional) findings.push(...this.overstressWithMoreSteel(member, given));
    if (member.orders.length) findings.push(...this.faultsOfLighterDesign(member, given));
    const why = journey ? { done: journey.cause() } : { text: this.model.words.noRoute };
    return { journey, findings: [...findings, { state: "off", ...why }] };
  }

  atShare(given, share) {
    const journey = this.book.follow(scaled(given, this.model.loads, share));
    return journey?.covered && !journey.cause() ? journey : undefined;
  }

  // A design's steel is far less sure than its strength, and unequally so on each route. So it fails
  // if it reads as failing whichever way its loads are moved by the error of reading.
  settled(member, given, { findings, margins }) {
    if (findings.some(({ state }) => state === "untold")) {
      return [...findings, ...this.faultsOfLighterDesign(member, given)];
    }
    if (!findings.some(({ failsAsRead }) => failsAsRead)) return findings;
    const isSure = [1 - this.model.handLimit, 1 + this.model.handLimit].every((share) => {
      const moved = scaled(given, this.model.loads, share);
      const journey = this.book.follow(moved);
      return journey.cause() || this.faultsAsRead(member, moved, journey).length;
    });
    return findings.map((finding) => {
      const isRead = finding.failsAsRead && Object.keys(finding.values).some((name) => margins[name]);
      return isRead ? { ...finding, state: isSure ? finding.check.state : "close" } : finding;
    });
  }

  faultsAsRead(...toJudge) {
    const faults = this.judge(...toJudge).findings.filter(({ failsAsRead }) => failsAsRead);
    return faults.map((fault) => ({ ...fault, state: fault.check.state }));
  }

  // Stresses are in proportion to the loads.
  checkAtOtherLoads(member, given) {
    for (const share of HALVINGS.flatMap((half) => [half, 1 / half])) {
      const journey = this.atShare(given, share);
      if (!journey) continue;
      const found = scaled(journey.values, this.model.stresses, 1 / share);
      return { ...this.judge(member, given, journey, found), share };
    }
    return undefined;
  }

  // For a section with too little steel for the plates. More would only lower its stresses.
  overstressWithMoreSteel(member, given) {
    for (const times of MORE_STEEL) {
      const stronger = scaled(given, this.model.steel, times);
      const journey = this.atShare(stronger, 1);
      if (!journey) continue;
      const { findings } = this.judge(member, stronger, journey);
      return findings.filter(({ state }) => state === "overstress").map((finding) => ({ ...finding, times }));
    }
    return [];
  }

  // What fails under the most of the loads that the route takes, fails under them all. And in a
  // given section, steel that grows with the loads grows at least in proportion.
  faultsOfLighterDesign(member, given) {
    let share = HALVINGS.find((half) => this.atShare(given, half));
    if (!share) return [];
    for (let turn = 1; turn <= BISECTIONS; turn++) {
      const more = share * 2 ** (2 ** -turn);
      if (more < 1 - this.model.handLimit && this.atShare(given, more)) share = more;
    }
    const journey = this.atShare(given, share);
    const faults = this.faultsAsRead(member, scaled(given, this.model.loads, share), journey);
    const isSized = this.model.sizes.some((name) => name in member.results && !(name in given));
    if (isSized || faults.some(isStop)) return faults;
    const less = this.atShare(given, 0.9 * share)?.values ?? {};
    const growing = this.model.steel.filter((name) => less[name] < 0.95 * journey.values[name]);
    const least = this.faultsAsRead(member, given, journey, scaled(journey.values, growing, 1 / share));
    faults.push(...least);
    const text = filled(this.model.words.endsAt, Math.floor(100 * share));
    return growing.length ? [...faults, { state: "off", text }] : faults;
  }

  // The verdict

  checksOf(indices, given) {
    const isAbsent = (name) => this.model.unswitched.includes(name) && !(name in given);
    const checks = indices.map((index) => this.model.checks[index]);
    return checks.filter(({ tree }) => tree === null || !namesIn(tree).some(isAbsent));
  }

  finding(check, values, state = check.state) {
    const [tree, unit, size] = check.limit ?? [];
    const limit = check.limit && measured(evaluate(tree, values), { unit, size });
    const names = check.tree === null ? [] : namesIn(check.tree);
    return { state, check, text: check.message.replace("{}", limit), values: picked(values, names) };
  }

  // The worst figures of the ordinary families whose ranges hold the member, or else of them all.
  errorsFor({ families }, given) {
    const holds = ({ ordinary, ranges }) =>
      ordinary && Object.entries(ranges).every(([name, span]) => isWithin(given[name], span, 0.02));
    const worst = (some) => {
      const errors = {};
      for (const [name, error] of some.flatMap((family) => Object.entries(family.errors))) {
        errors[name] = Math.max(errors[name] ?? 0, error);
      }
      return errors;
    };
    const alike = families.filter(holds);
    return { errors: { ...worst(families), ...worst(alike) }, isOrdinary: alike.length > 0 };
  }

  // Without a journey, only what the inputs settle.
  judge(member, given, journey, found = journey?.values ?? given) {
    const results = picked(found, Object.keys(member.results));
    const values = { ...given, ...results };
    const { errors, isOrdinary } = journey ? this.errorsFor(journey.route, given) : {};
    const margins = {};
    for (const [name, base] of Object.entries(member.results)) {
      if (!journey?.inexact.has(name)) continue;
      margins[name] = (evaluate(base, values) || Math.abs(results[name])) * (errors[name] ?? this.model.handLimit);
    }
    const findings = [];
    for (const check of this.checksOf(member.after, given)) {
      const state = this.stateOf(check, values, margins, journey);
      if (state) findings.push(this.finding(check, values, state));
    }
    // It fails as read if some fault remains, whichever way its last figures were rounded.
    const faults = findings.filter(({ check, state }) => state !== "untold" && isRed(check) && !this.isAimedAt(check));
    const [under, over] = [1 - ROUNDING, 1 + ROUNDING].map((by) =>
      faults.filter(({ check }) => evaluate(check.tree, scaled(values, Object.keys(margins), by))),
    );
    const lasting = under.filter((fault) => over.includes(fault));
    const byTurns = under.length && over.length ? [...under, ...over] : [];
    for (const fault of lasting.length ? lasting : byTurns) fault.failsAsRead = true;
    return journey ? { journey, findings, results, margins, errors, isOrdinary } : { findings };
  }

  // A design aims at its allowables, so to be close to them is no sign of a fault.
  isAimedAt({ tree }) {
    return this.model.isDesign && namesIn(tree).every((name) => this.model.aims.includes(name));
  }

  stateOf(check, values, margins, journey) {
    if (check.tree === null) return journey && "untold";
    const lacks = namesIn(check.tree).some((name) => Number.isNaN(values[name]));
    const isAimedAt = this.isAimedAt(check);
    if (lacks && (!journey || isAimedAt)) return undefined;
    // A result that a route does not give does not apply, unless a step to it failed.
    if (lacks && journey.cause()) return "untold";
    const truths = truthsWithin(check.tree, values, margins);
    if (!truths.has(true)) return undefined;
    if (isAimedAt) return truths.has(false) ? undefined : "close";
    return truths.has(false) && check.state !== "doubt" ? "close" : check.state;
  }

  // Each stress or load beside what it may reach, with the share of that which it uses.
  usages({ member, given, results }) {
    const values = { ...given, ...results };
    const usages = [];
    for (const { state, tree } of this.checksOf(member?.after ?? [], given)) {
      if (state !== "overstress") continue;
      const [, used, allowed] = tree;
      const share = evaluate(used, values) / evaluate(allowed, values);
      usages.push({ name: namesIn(used)[0], limit: namesIn(allowed)[0], share });
    }
    for (const [name, limit] of this.model.capacities) {
      usages.push({ name, limit, share: values[name] / values[limit], isLoad: true });
    }
    return usages.filter(({ share }) => share >= 0).map((usage) => ({ ...usage, values }));
  }

  // What to order

  // As in the book, bars are chosen for the steel as read, with a little to spare.
  ordersOf({ member, given, results, margins }) {
    const spared = mapValues(results, (value, name) => {
      const spare = Math.min(SPARE * (margins[name] ?? 0), MOST_SPARE * value);
      return this.model.steel.includes(name) ? value + spare : value;
    });
    const orders = [];
    for (const { kind, name, trees } of member.orders.map((index) => this.model.orders[index])) {
      const [numbers, toOrder] = [results, spared].map((found) =>
        mapValues(trees, (tree) => +evaluate(tree, { ...given, ...found })),
      );
      const options = numbers.amount > 0 && this.stock.optionsFor(kind, toOrder);
      if (options) orders.push({ kind, name, ...numbers, options });
    }
    const lighter = results.Asc && this.model.mayDropTopBars && this.withoutTopBars(member, given, results);
    return lighter ? [lighter, ...orders] : orders;
  }

  // The bottom bars that do alone, if they are less steel.
  withoutTopBars(member, given, { As, Asc }) {
    const { dc, ...plain } = given;
    const outcome = this.work(member, plain);
    if (!outcome.results || outcome.findings.some(isRed) || outcome.results.Asc) return undefined;
    const [order] = this.ordersOf({ ...outcome, member, given });
    return order.amount < As + Asc ? { ...order, isAlone: true } : undefined;
  }

  command(typed) {
    const quoted = (word) => (/^[\w.=@+%/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
    const words = Object.entries(typed).map(([name, text]) => quoted(`${name}=${text.trim()}`));
    const units = this.model.units === "book" ? [] : ["--units", this.model.units];
    return ["nomograms solve", this.model.name, ...words, ...units].join(" ");
  }
}
