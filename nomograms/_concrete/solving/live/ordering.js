// The bars for an order, as formulas/bars.py and shared/orders.py choose them. A test holds the two
// together. Each kind of order gives its options, best first.

const SLACK = 1e-9;

function byRank(rank) {
  return (a, b) => {
    const [first, second] = [rank(a), rank(b)];
    return first.map((value, index) => value - second[index]).find(Boolean) ?? 0;
  };
}

class Stock {
  constructor(model) {
    Object.assign(this, model);
    this.beam = model.beam.map(([area, groups]) => {
      const diameters = groups.flatMap(([count, diameter]) => Array(count).fill(diameter));
      return { area, groups, diameters, count: diameters.length };
    });
    this.layers = model.layers.map(([area, diameters, spacing, thinnest]) => ({ area, diameters, spacing, thinnest }));
  }

  // Those that are enough and within the tolerance, or else the lightest that is enough.
  best(needed, byArea, fits, drawbacks) {
    const enough = byArea.filter((bars) => bars.area >= needed && fits(bars));
    const near = enough.filter((bars, index) => !index || bars.area <= (1 + this.tolerance) * needed);
    return near.sort(byRank((bars) => [...drawbacks(bars), bars.area]));
  }

  slab({ amount, thickness }) {
    const fits = (layer) => layer.thinnest <= thickness + SLACK;
    const drawbacks = ({ spacing, diameters }) => [spacing < 10 || spacing > 20, diameters.length];
    return this.best(amount, this.layers, fits, drawbacks);
  }

  rowsOf({ diameters, count }, room, top) {
    const gap = Math.max(diameters.at(-1), top ? this.gaps.top : this.gaps.bottom);
    return (count >= 4 ? [1, 2] : [1]).find((rows) => {
      const fullest = diameters.slice(-Math.ceil(count / rows));
      return 2 * this.cover + total(fullest) + gap * (fullest.length - 1) <= room + SLACK;
    });
  }

  row({ amount, width, top, thickness }) {
    const spaced = this.slab({ amount: (amount * this.metre) / width, thickness });
    if (spaced.length) return spaced;
    const room = width - 2 * this.stirrup;
    const laid = this.beam.map((bars) => ({ ...bars, rows: this.rowsOf(bars, room, top) }));
    const drawbacks = ({ rows, count, groups }) => [rows, count < 3, Math.max(count, 6), groups.length];
    const within = (mostRows) =>
      this.best(amount, laid, (bars) => bars.count >= room / 20 && bars.rows <= mostRows, drawbacks);
    const options = within(2);
    const [single] = options[0]?.rows === 2 ? within(1) : [];
    if (single?.area <= 1.15 * amount) options.splice(1, 0, single);
    return options;
  }

  ring({ amount, girth, fewest }) {
    const fits = ({ groups, count, diameters: [diameter] }) => {
      const pitch = (girth - 8 * this.stirrup - 8 * (this.cover + diameter / 2)) / count;
      const isRegular = groups.length === 1 && count % 2 === 0 && count >= fewest && diameter >= 1.2;
      return isRegular && pitch >= diameter + this.gaps.column && pitch <= 40;
    };
    return this.best(amount, this.beam, fits, ({ count }) => [count + 2 * (count % 4)]);
  }

  stirrups({ amount, widest, step }) {
    const spacingOf = (area) => Math.floor(Math.min(area / amount, widest) / step) * step;
    for (const legs of this.legs) {
      const options = [];
      for (const [diameter, area] of this.links) {
        const spacing = spacingOf(legs * area);
        if (spacing >= this.closestStirrups) options.push({ legs, diameters: [diameter], spacing });
        if (spacing === spacingOf(Infinity)) break;
      }
      if (options.length) return options;
    }
    return [];
  }

  spacing({ amount }) {
    return [{ spacing: amount }];
  }

  optionsFor(kind, numbers) {
    return this[kind](numbers).slice(0, this.shown);
  }

  nameOf(diameter) {
    return this.names.find(([size]) => size === diameter)[1];
  }
}
