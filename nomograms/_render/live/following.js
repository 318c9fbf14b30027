// Following routes for one member, as _routes/following.py does for many.

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const picked = (values, names) => Object.fromEntries(names.map((n) => [n, values[n] ?? NaN]));
const isWithin = (value, [low, high], slack) =>
  value >= low - slack * Math.abs(low) && value <= high + slack * Math.abs(high);

// To three figures, or four where the first is a one.
const slideRule = (value) => toFigures(value, Math.abs(value).toExponential()[0] === "1" ? 4 : 3);

class Book {
  constructor(model) {
    Object.assign(this, model);
    this.readers = mapValues(model.plates, (plate) => new Reader(plate.geometry));
  }

  // The walk along the first route that covers the member, or else along the last that was tried.
  follow(given, routes = this.routes.slice(0, this.offered)) {
    let walk;
    for (const route of routes.filter(({ when }) => evaluate(when, given))) {
      walk = new Walk(this, route, given);
      if (walk.covered) break;
    }
    return walk;
  }

  // What a variable is multiplied by, to enter a plate that is drawn for another n.
  factor(plate, variable, n) {
    return plate.fixed.n ? (n / plate.fixed.n) ** (this.powers[variable] ?? 0) : 1;
  }

  readPlate({ plate: name, plan }, member, n) {
    const [plate, reader] = [this.plates[name], this.readers[name]];
    const given = mapValues(member, (value, variable) => value * this.factor(plate, variable, n));
    const fits = ([variable, value]) => {
      if (variable in plate.fixed) return isClose(value, plate.fixed[variable], 1e-6);
      const span = plate.printed[variable];
      return span ? isWithin(value, span, this.rangeSlack) : Number.isFinite(value);
    };
    if (!Object.entries(given).every(fits)) return undefined;
    const onScales = new Map(plan.given.map((variable) => [variable, given[variable] / plate.sizes[variable]]));
    const reading = reader.follow(plan, onScales, 0);
    if (reading.faults.length || reading.isAmbiguous) return undefined;
    const read = mapValues(Object.fromEntries(reading.values), (value, variable) => value * plate.sizes[variable]);
    const holds = ({ names, tree, region }) =>
      !names.every((variable) => reading.values.has(variable)) ||
      (region ? reader.share(region, reading.values) >= 0.5 : evaluate(tree, read));
    reading.found = mapValues(read, (value, variable) => value / this.factor(plate, variable, n));
    return plate.conditions.every(holds) ? reading : undefined;
  }
}

// `inexact` names what came from a reading or a formula. The log's entry for a route that was used
// holds the `walk` along it.
class Walk {
  constructor(book, route, given) {
    Object.assign(this, { book, route, n: given.n, values: { ...given } });
    Object.assign(this, { inexact: new Set(), log: [], turn: 0 });
    for (const { finds, tree } of route.unlessGiven) {
      if (!this.has(finds)) this.values[finds[0]] = +evaluate(tree, this.values);
    }
    this.covered = route.sections.every((section) => {
      this.section = section;
      return !evaluate(section.when, given) || this.doAll(section.parts);
    });
  }

  // The last part that failed, within any route that was used.
  cause() {
    const done = this.log.findLast(({ holds }) => !holds);
    return done?.walk?.cause() ?? done;
  }

  has(names) {
    return names.every((name) => !Number.isNaN(this.values[name] ?? NaN));
  }

  define(works) {
    for (const work of works) {
      if (this.has(work.uses) && !this.work(work)) this.values[work.finds[0]] = NaN;
    }
  }

  meets(condition) {
    if (!condition) return true;
    this.define(condition.first);
    return Boolean(evaluate(condition.tree, this.values));
  }

  // Each of these says whether the member is still on its way.

  doAll(parts) {
    return parts.every((part) => this.do(part));
  }

  do(part) {
    if (!this.meets(part.onlyIf)) return true;
    this.define(part.first);
    if (part.kind === "only") return this.meets(part.condition) || this.lose(part);
    if (part.kind !== "use" && !this.has(part.uses)) return true;
    if (this[part.kind](part)) return true;
    if (this.section.isAside) for (const name of part.finds) this.values[name] = NaN;
    return this.section.isAside;
  }

  record(part, more) {
    const inexact = part.uses.filter((name) => this.inexact.has(name));
    const given = picked(this.values, part.uses);
    this.log.push({ part, section: this.section, turn: this.turn, given, inexact, found: {}, ...more });
    return this.log.at(-1);
  }

  lose(part, more) {
    return this.record(part, { holds: false, n: this.n, ...more }).holds;
  }

  keep(part, found, more) {
    const done = this.record(part, { found, holds: true, ...more });
    for (const [name, value] of Object.entries(found)) {
      this.values[name] = value;
      // A rule that only chooses among readings leaves a reading.
      const isChosen = (other) => Math.abs(done.given[other]) === Math.abs(value);
      const isExact = part.isRule && !done.inexact.some(isChosen);
      this.inexact[isExact ? "delete" : "add"](name);
    }
    return true;
  }

  work(part) {
    const [target] = part.finds;
    const { size } = part.variables[target];
    const exact = +evaluate(part.tree, this.values);
    if (!Number.isFinite(exact)) return this.lose(part);
    return this.keep(part, { [target]: part.isRule ? exact : slideRule(exact / size) * size });
  }

  read(part) {
    const given = mapValues(part.sources, (name) => this.values[name]);
    for (const way of part.ways) {
      const reading = this.book.readPlate(way, given, this.n);
      if (reading) {
        const found = mapValues(part.targets, (name) => reading.found[name]);
        return this.keep(part, found, { way, reading });
      }
    }
    return part.formulas.length ? this.doAll(part.formulas) : this.lose(part);
  }

  lookup(part) {
    const keys = part.uses.map((name) => this.values[name]);
    const table = part.table.map((cells) => cells.map((cell) => cell ?? NaN));
    const column = (index) => table.map((cells) => cells[index]);
    let cells = table.find((row) => keys.every((key, index) => isClose(key, row[index], 1e-6)));
    if (part.between && !cells && isWithin(keys[0], [table[0][0], table.at(-1)[0]], 0)) {
      cells = table[0].map((_, index) => OPERATIONS.interp(keys[0], column(0), column(index)));
    }
    if (!cells) return this.lose(part);
    const found = part.finds.map((name, index) => [name, cells[keys.length + index]]);
    return this.keep(part, Object.fromEntries(found));
  }

  use(part) {
    const given = mapValues({ n: "n", ...part.sources }, (name) => this.values[name] ?? NaN);
    const routes = part.routes.map((index) => this.book.routes[index]);
    const walk = this.book.follow(given, routes);
    if (!walk?.covered) return this.lose(part, { walk });
    return this.keep(part, mapValues(part.targets, (name) => walk.values[name] ?? NaN), { walk });
  }

  trial(part) {
    let [isOnItsWay, isSettled] = [true, false];
    while (isOnItsWay && !isSettled && this.turn < this.book.mostTrials) {
      isOnItsWay = this.doAll(this.turn++ ? [...part.correction, ...part.check] : part.check);
      isSettled = isOnItsWay && this.meets(part.until);
    }
    this.turn = 0;
    return isSettled || (isOnItsWay && this.lose(part));
  }
}
