// The ideal ruler. It sees ticks and polylines alone, as model.py describes them.

// One pass through a plan's moves, as far as it gets.
class Reading {
  values = new Map(); // by variable: all that is known
  points = new Map(); // by carrier
  lines = [];
  faults = []; // why the other values are not known
  notes = [];
  sums = []; // on a chart of points: [point, text] for each entry of the column
  ruled = new Map(); // by variable: its value at each crossing, the one that a rule picked first
  isAmbiguous = false; // whether a line crossed twice with no rule to pick

  // Where no rule picks a crossing, `choice` takes the first (0) or the second (1).
  constructor(plan, choice) {
    this.plan = plan;
    this.choice = choice;
  }

  knows(names) {
    return names.every((name) => this.values.has(name));
  }

  keepOnlyGiven() {
    for (const name of [...this.values.keys()]) {
      if (!this.plan.given.includes(name)) this.values.delete(name);
    }
  }
}

class Reader {
  constructor(model) {
    this.model = model;
    this.variables = new Map(model.variables.map((variable) => [variable.name, variable]));
    this.carriers = new Map(Object.entries(model.carriers));
    this.guides = new Map(Object.entries(model.guides));
    this.rules = new Map(Object.entries(model.pick));
    if (model.witness) {
      const { meshes, overshoot } = model.witness;
      const truer = ([name, carrier]) => [name, { ...carrier, ...meshes[name] }];
      const carriers = Object.fromEntries([...this.carriers].map(truer));
      this.witness = new Reader({ ...model, carriers, overshoot, witness: null });
    }
  }

  // Between values and points

  ticksOf(name) {
    const carrier = [...this.carriers.values()].find(({ variables }) => variables.includes(name));
    return carrier.values[carrier.variables.indexOf(name)];
  }

  onScale(name, value) {
    const [low, high] = this.variables.get(name).span;
    const slack = 1e-9 * (high < Infinity ? high - low : Math.abs(low));
    return value >= low - slack && value <= high + slack;
  }

  // The share of the grid points around `values` at which a region's condition holds.
  share({ variables, logarithmic, count, changes }, values) {
    let corners = [0]; // as indices into the grid, read row after row
    variables.forEach((name, axis) => {
      const { span } = this.variables.get(name);
      const bounded = [...span, clamp(values.get(name), ...span)];
      const [low, high, value] = logarithmic[axis] ? bounded.map(Math.log) : bounded;
      const [index] = split(((count - 1) * (value - low)) / (high - low), count);
      corners = corners.flatMap((corner) => [corner * count + index, corner * count + index + 1]);
    });
    const holds = (corner) => changes.filter((change) => change <= corner).length % 2 === 1;
    return corners.filter(holds).length / corners.length;
  }

  // The point of a scale or field for the values that are known, if they give one.
  locate(carrier, values) {
    if (carrier.kind === "scale") {
      const side = carrier.variables.findIndex((name) => values.has(name));
      if (side < 0) return undefined;
      const place = placeOf(carrier.values[side], values.get(carrier.variables[side]));
      return pointAt(carrier.feet[side], place);
    }
    const isKnown = carrier.variables.every((name) => values.has(name));
    if (carrier.kind === "pivot" || !isKnown) return undefined;
    const [first, second] = carrier.variables.map((name) => values.get(name));
    const point = pointAt(curveOf(carrier, 0, first), placeOf(carrier.values[1], second));
    return point && this.share(carrier.region, values) > 0 ? point : undefined;
  }

  // What the sides of a scale read at a point. One side may end before the other.
  readScale(carrier, point, names, reach = Infinity) {
    const values = new Map();
    for (const name of names) {
      const side = carrier.variables.indexOf(name);
      const { place, away } = nearestOn(carrier.feet[side], point);
      const isAtEnd = place === 0 || place === carrier.feet[side].length - 1;
      if (!(isAtEnd && away > reach)) values.set(name, valueAt(carrier.values[side], place));
    }
    return values;
  }

  // Each pair of values that a field has at a point. Neighbouring cells give the same pair.
  readField(field, point, reach) {
    const answers = [];
    for (const { places } of placesIn(field, point, reach)) {
      const values = new Map();
      field.variables.forEach((name, family) => {
        values.set(name, valueAt(field.values[family], places[family]));
      });
      const isNew = answers.every((answer) => distance(answer.places, places) > 2);
      if (isNew && this.share(field.region, values) > 0) answers.push({ places, point, values });
    }
    return answers;
  }

  // Following a plan

  // Nothing is read where a field's curves are too sparse for its bends, as witness.py explains.
  read(plan, given) {
    const reading = this.readAsDrawn(plan, given);
    if (!this.witness) return reading;
    const truer = this.witness.follow(plan, given, reading.choice).values;
    for (const [name, value] of reading.values) {
      const [share, least, most] = this.model.witness.allowances[name];
      if (!(Math.abs(value - truer.get(name)) <= clamp(share * Math.abs(value), least, most))) {
        reading.faults.push({ kind: "bends", name });
        reading.keepOnlyGiven();
        break;
      }
    }
    return reading;
  }

  // Where a line crosses twice, both crossings are tried, and a sound second one is noted.
  readAsDrawn(plan, given) {
    const first = this.follow(plan, given, 0);
    this.applyRules(first);
    if (!first.isAmbiguous) return first;
    const second = this.follow(plan, given, 1);
    this.applyRules(second);
    if (second.faults.length) return first;
    if (first.faults.length) return second;
    const values = [...second.values].filter(([name, value]) => value !== first.values.get(name));
    first.notes.push({ kind: "twice", values });
    return first;
  }

  // Read backwards, a line can end on the very crossing that a printed rule rejects.
  // Reading forwards again shows that.
  applyRules(reading) {
    const [printedPlan] = this.model.plans;
    if (reading.plan === printedPlan || !this.rules.size || reading.faults.length) return;
    for (const [name, [picked, rejected]] of this.follow(printedPlan, reading.values, 0).ruled) {
      const value = reading.values.get(name);
      if (Math.abs(rejected - value) < Math.abs(picked - value)) {
        reading.faults.push({ kind: "rule", name });
        reading.keepOnlyGiven();
        return;
      }
    }
  }

  follow(plan, given, choice) {
    const reading = new Reading(plan, choice);
    for (const name of plan.given) {
      if (this.onScale(name, given.get(name))) reading.values.set(name, given.get(name));
      else reading.faults.push({ kind: "off", name });
    }
    for (const move of plan.moves) this.makeMove(move, reading);
    this.applyConditions(reading);
    return reading;
  }

  // A carrier that a line is aimed at gets its point from that line, and any other from its values.
  pointOn(name, reading) {
    const isAimedAt = reading.plan.moves.some((move) => move.target === name && move.lines.length);
    if (!reading.points.has(name) && !isAimedAt) {
      const carrier = this.carriers.get(name);
      const point = this.locate(carrier, reading.values);
      if (point) reading.points.set(name, point);
      else if (reading.knows(carrier.variables)) reading.faults.push({ kind: "outside", carrier });
    }
    return reading.points.get(name);
  }

  // Those of a move's lines whose points are known. Each joins two carriers, or one and a guide.
  linesOf(move, reading) {
    const lines = [];
    move.lines.forEach((names, index) => {
      const ends = names.filter((name) => !this.guides.has(name));
      const guide = this.guides.get(names.find((name) => this.guides.has(name)));
      const [start, stop] = ends.map((name) => this.pointOn(name, reading));
      if (start && (guide || stop)) {
        const way = guide ?? minus(stop, start);
        lines.push({ start, way, ends, target: move.target, number: move.numbers[index] });
      }
    });
    return lines;
  }

  makeMove(move, reading) {
    const carrier = this.carriers.get(move.target);
    const lines = this.linesOf(move, reading);
    reading.lines.push(...lines);
    // If something is lacking, an earlier fault says why.
    const needed = carrier.variables.filter((name) => !move.finds.includes(name));
    if (lines.length < move.lines.length || !reading.knows(needed)) return;
    if (!lines.length && !this.pointOn(move.target, reading)) return;

    const answer = this.pick(this.answers(move, lines, reading.values), move.finds[0], reading);
    if (answer) {
      reading.points.set(move.target, answer.point);
    } else if (lines.length === 2 || !move.finds.length) {
      reading.faults.push({ kind: lines.length === 2 ? "outside" : "pivot", carrier });
      return;
    }
    for (const name of move.finds) {
      const value = answer?.values.get(name);
      if (this.onScale(name, value)) reading.values.set(name, value);
      else reading.faults.push({ kind: "miss", name });
    }
  }

  // Every way to finish a move: a point on its target, with the values read there.
  answers(move, lines, values) {
    const { overshoot } = this.model;
    const target = this.carriers.get(move.target);
    if (lines.length === 2) {
      const [first, second] = lines;
      const share = cross(second.way, minus(second.start, first.start)) / cross(second.way, first.way);
      return this.readField(target, plus(first.start, first.way, share), overshoot);
    }
    if (target.kind === "field") return this.answersOnCurve(target, move.finds[0], lines[0], values);
    const points = lines.length
      ? crossings(target.line, lines[0], overshoot).map(({ point }) => point)
      : [this.locate(target, values)]; // a double scale is read across
    return points.map((point) => ({
      point,
      values: this.readScale(target, point, move.finds, 2 * overshoot),
    }));
  }

  // Where a line crosses the curve of a field's known variable.
  answersOnCurve(field, sought, line, values) {
    const soughtFamily = field.variables.indexOf(sought);
    const knownFamily = 1 - soughtFamily;
    const curve = curveOf(field, knownFamily, values.get(field.variables[knownFamily]));
    const answers = [];
    for (const { place, point } of crossings(curve, line, this.model.overshoot)) {
      const read = new Map([[sought, valueAt(field.values[soughtFamily], place)]]);
      const isDrawn = this.share(field.region, new Map([...values, ...read])) > 0;
      if (isDrawn) answers.push({ point, values: read });
    }
    return answers;
  }

  // One of the answers, which come in rising order: by the printed rule, or else by choice.
  pick(answers, sought, reading) {
    const rule = this.rules.get(sought);
    const takesLast = rule ? rule === "larger" : reading.choice === 1;
    if (takesLast) answers.reverse();
    if (answers.length > 1) {
      if (rule) reading.ruled.set(sought, answers.map((answer) => answer.values.get(sought)));
      else reading.isAmbiguous = true;
    }
    return answers[0];
  }

  // Nothing is read where a printed condition fails, or cannot be told for want of a value.
  applyConditions(reading) {
    let allHold = true;
    for (const condition of this.model.conditions) {
      if (!reading.knows(condition.region.variables)) {
        allHold = false;
        continue;
      }
      const share = this.share(condition.region, reading.values);
      if (share === 0) {
        reading.faults.push({ kind: "only", condition });
        allHold = false;
      } else if (share < 1) {
        reading.notes.push({ kind: "near", condition });
      }
    }
    if (!allHold) reading.keepOnlyGiven();
  }
}
