// The reader of a chart of points. It mirrors _engine/reading/adding.py, but reads only forwards.

class Adder extends Reader {
  constructor(model) {
    super(model);
    for (const [name, when] of Object.entries(model.tally.rows)) {
      this.carriers.get(name).when = Object.entries(when);
    }
  }

  // Those of all its rows.
  ticksOf(name) {
    const ticks = [...this.carriers.values()].flatMap(
      ({ variables, values }) => values[variables.indexOf(name)] ?? [],
    );
    return [...new Set(ticks)].sort((a, b) => a - b);
  }

  // Choices may stand in any order. To point at one of several rows is to make its choices.
  readScale(carrier, point, names, reach) {
    const values = super.readScale(carrier, point, names, reach);
    if (names.includes(carrier.variables[0]) && this.variables.get(names[0]).choices) {
      const { feet, values: ticks } = carrier;
      const nearest = least([...feet[0].keys()], (tick) => distance(feet[0][tick], point));
      values.set(names[0], ticks[0][nearest]);
    }
    return new Map([...values, ...(carrier.when ?? [])]);
  }

  read(plan, given) {
    const reading = this.follow(plan, given, 0);
    if (reading.faults.length) return reading;
    const { blanks, column, results } = this.model.tally;
    let total = 0;
    for (const [name, points] of this.score(reading)) {
      total += points;
      reading.sums.push([[column, blanks[name]], points.toFixed(1)]);
    }
    reading.sums.push([[column, blanks.total], total.toFixed(1)]);
    reading.values.set("total", total);
    const start = this.locate(this.carriers.get("total"), reading.values);
    reading.points.set("total", start);
    for (const name of results) {
      const carrier = this.carriers.get(name);
      const point = [start[0], carrier.line[0][1]];
      const values = super.readScale(carrier, point, carrier.variables, 2 * this.model.overshoot);
      reading.points.set(name, point);
      if (!values.has(name)) reading.faults.push({ kind: "miss", name });
      for (const entry of values) reading.values.set(...entry);
    }
    reading.lines.push({ start, way: [0, 1], ends: ["total"], target: results.at(-1) });
    return reading;
  }

  // Each input's points, from the first of its rows that applies and has its value.
  score(reading) {
    const { line: [zero, end], most } = this.model.tally.points;
    const scored = new Map();
    for (const [key, carrier] of this.carriers) {
      const [name, ...seconds] = carrier.variables;
      const [value, [ticks]] = [reading.values.get(name), carrier.values];
      const isChosen = ([choice, wanted]) => Math.abs(reading.values.get(choice) - wanted) < 1e-9;
      const slack = 1e-9 * (ticks.at(-1) - ticks[0]);
      const hasValue = value >= ticks[0] - slack && value <= ticks.at(-1) + slack;
      if (!carrier.when?.every(isChosen) || !hasValue || scored.has(name)) continue;
      const start = this.locate(carrier, reading.values);
      const target = `${key} ↑`;
      reading.points.set(key, start).set(target, [start[0], zero[1]]);
      reading.lines.push({ start, way: [0, 1], ends: [key], target });
      scored.set(name, (most * (start[0] - zero[0])) / (end[0] - zero[0]));
      // By its value, as a level stretch has many values at one place.
      for (const second of seconds) {
        const [side, share] = [carrier.values[1], (value - ticks[0]) / (ticks.at(-1) - ticks[0])];
        reading.values.set(second, side[0] + share * (side.at(-1) - side[0]));
      }
    }
    return scored;
  }
}
