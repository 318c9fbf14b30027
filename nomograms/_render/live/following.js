// Following a route's rows for one member, as _routes/following.py does for many.

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const picked = (values, names) => Object.fromEntries(names.map((n) => [n, values[n] ?? NaN]));
const isWithin = (value, [low, high], slack) =>
  value >= low - slack * Math.abs(low) && value <= high + slack * Math.abs(high);

class Book {
  constructor(model) {
    Object.assign(this, model);
    this.readers = mapValues(model.plates, (plate) => new Reader(plate.geometry));
  }

  routeFor(given) {
    return this.routes.find((route) => evaluate(route.when, given));
  }

  // `inexact` names what came from a reading or a sum. The row `contrary` branches the other way.
  follow(route, given, contrary) {
    const journey = { values: { ...given }, inexact: new Set(), log: [], covered: true };
    const trials = new Map();
    for (let row = this.rows[route.first]; row; ) {
      const done = { row, given: picked(journey.values, row.uses), found: {}, holds: true };
      Object.assign(done, this[row.kind]?.(row, done.given));
      done.inexact = row.uses.filter((name) => journey.inexact.has(name));
      if (row === contrary) done.holds = !done.holds;
      journey.log.push(done);
      this.keep(journey, done);
      let next = done.holds ? row.next : row.other;
      trials.set(row, done.holds ? 0 : (trials.get(row) ?? 0) + 1);
      if (!done.holds) {
        const goesOn = row.kind === "if" || row.other !== null;
        if (row.kind === "repeat" ? trials.get(row) >= this.mostTrials : !goesOn) {
          done.isDeadEnd = true;
          journey.covered = row.aside;
          next = row.aside ? row.past : null;
        }
      }
      row = this.rows[next];
    }
    return journey;
  }

  keep({ values, inexact }, done) {
    for (const [name, value] of Object.entries(done.found)) {
      values[name] = value;
      // A rule that only chooses among readings leaves a reading.
      const isChosen = (other) => Math.abs(done.given[other]) === Math.abs(value);
      const isExact = done.row.kind === "take" && !done.inexact.some(isChosen);
      inexact[isExact ? "delete" : "add"](name);
    }
  }

  // One method for each kind of row that does something.

  if(row, given) {
    return { holds: Boolean(evaluate(row.tree, given)) };
  }

  repeat(row, given) {
    return this.if(row, given);
  }

  stop() {
    return { holds: false };
  }

  take(row, given) {
    const value = +evaluate(row.tree, given);
    return { found: { [row.target]: value }, holds: Number.isFinite(value) };
  }

  calculate(row, given) {
    const value = toFigures(evaluate(row.tree, given) / row.size, 3) * row.size;
    return { found: { [row.target]: value }, holds: Number.isFinite(value) };
  }

  lookup(row, given) {
    const keys = row.uses.map((name) => given[name]);
    const table = row.table.map((cells) => cells.map((cell) => cell ?? NaN));
    const column = (index) => table.map((cells) => cells[index]);
    let cells = table.find((own) => keys.every((key, index) => isClose(key, own[index], 1e-6)));
    if (row.between && !cells && isWithin(keys[0], [table[0][0], table.at(-1)[0]], 0)) {
      cells = table[0].map((_, index) => OPERATIONS.interp(keys[0], column(0), column(index)));
    }
    const found = row.finds.map((name, index) => [name, cells?.[keys.length + index] ?? NaN]);
    return { found: Object.fromEntries(found), holds: Boolean(cells) };
  }

  read(row, known) {
    const given = mapValues(row.sources, (name) => known[name]);
    for (const way of row.ways) {
      const reading = this.readPlate(way, given);
      if (reading) {
        return { way, reading, found: mapValues(row.targets, (name) => reading.found[name]) };
      }
    }
    return { holds: false };
  }

  readPlate({ plate: name, plan }, given) {
    const [plate, reader] = [this.plates[name], this.readers[name]];
    const fits = ([variable, value]) => {
      if (variable in plate.fixed) return isClose(value, plate.fixed[variable], 1e-6);
      const span = plate.printed[variable];
      return span ? isWithin(value, span, this.rangeSlack) : Number.isFinite(value);
    };
    if (!Object.entries(given).every(fits)) return undefined;
    const onScales = new Map(plan.given.map((own) => [own, given[own] / plate.sizes[own]]));
    const reading = reader.follow(plan, onScales, 0);
    if (reading.faults.length || reading.isAmbiguous) return undefined;
    reading.found = mapValues(Object.fromEntries(reading.values), (v, own) => v * plate.sizes[own]);
    const holds = ({ names, tree, region }) =>
      !names.every((own) => reading.values.has(own)) ||
      (region ? reader.share(region, reading.values) >= 0.5 : evaluate(tree, reading.found));
    return plate.conditions.every(holds) ? reading : undefined;
  }
}
