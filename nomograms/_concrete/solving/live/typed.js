// Values as they are typed on the command line. The patterns and tables are Python's own, and a
// table of cases in the tests holds the two readings together.

class Refusal extends Error {}

function refuse(why) {
  throw new Refusal(why);
}

const gcd = (a, b) => (b ? gcd(b, a % b) : a);
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const RAISED = "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+";

class Typing {
  constructor(grammar, system) {
    Object.assign(this, grammar, { system });
    this.patterns = mapValues(grammar.patterns, (source) => new RegExp(source, "is"));
  }

  // The value in kg and cm with any doubts, or else the fault. `width` is that of a strip of slab,
  // and `n` the modular ratio, for nc = 2n. For slips.js, also the number and the unit as typed,
  // and whether the width was needed.
  read(input, typed, width, n) {
    Object.assign(this, { doubts: [], typedAs: undefined, isPerWidth: false });
    const multiple = input.multiple && new RegExp(`^${input.multiple}`, "i").exec(typed);
    if (multiple) return { value: (multiple[1] ?? "1").replace(",", ".") * n, doubts: [] };
    try {
      const value = this.value(input, typed, input.isStrip ? width : NaN);
      return { value, doubts: this.doubts, quantity: this.typedAs, isPerWidth: this.isPerWidth };
    } catch (error) {
      if (error instanceof Refusal) return { fault: error.message };
      throw error;
    }
  }

  value(input, typed, width) {
    const word = Object.keys(input.words).find((w) => w.toLowerCase() === typed.trim().toLowerCase());
    if (word) return input.words[word];
    if (typed.length > this.longest) refuse("is too long. Give one number and its unit.");
    const text = this.normalised(typed);
    const steel = input.kind.startsWith("area") && this.bars(input.name, text);
    if (steel) {
      if (steel.isSpaced === (input.kind === "area per width")) return steel.area;
      if (!steel.isSpaced) refuse("has no spacing. Write it as in T12@150.");
      this.isPerWidth = true;
      return steel.area * width || refuse("has a spacing. Give the count of bars, as in 4x12mm.");
    }
    try {
      return this.amount(input, text, width);
    } catch (error) {
      // A length comes first, since 12-1/2in is one, and could be twelve bars too.
      const perimeter = input.name === "So" && this.bars(input.name, text)?.perimeter;
      if (!perimeter) throw error;
      return perimeter;
    }
  }

  amount(input, text, width) {
    const { number, unit, slashed } = this.quantity(text);
    if (slashed && !["", "%"].includes(input.unit) && !this.isFraction(slashed, input, unit)) {
      refuse("may be two values. Give one, and write a fraction as a decimal.");
    }
    if (!Number.isFinite(number)) refuse("is not a finite number.");
    if (!unit && input.unit === "%" && Math.abs(number) > this.largestBareRatio) {
      refuse(`would be ${toFigures(100 * number, 4)} %. Write ${number}%.`);
    }
    this.typedAs = { number, unit };
    return number * this.unitSize(input, unit, width);
  }

  normalised(text) {
    const ascii = (part) => [...part.normalize("NFKC")].map((c) => this.typographic[c] ?? c).join("");
    const parted = text
      .replace(new RegExp(`[¼-¾⅐-⅞]|${RAISED}[/⁄][₀-₉]+`, "g"), (part) => ` ${ascii(part)}`)
      .replace(new RegExp(RAISED, "g"), "^$&");
    return ascii(parted).replaceAll("''", '"').trim();
  }

  // Numbers

  quantity(text) {
    const sign = (mark) => (mark === "-" ? -1 : 1);
    if (this.patterns.accountant.test(text)) refuse("may be negative. Write any minus in front.");
    let match = this.patterns.feet.exec(text);
    if (match) {
      const { number, unit, slashed } = this.quantity(match[3]);
      if (unit || number >= 12 || (slashed && number >= 1)) {
        refuse(`is not feet and inches. Write it as in 1'-6 1/2".`);
      }
      return { number: sign(match[1]) * (12 * match[2] + number), unit: "in" };
    }
    match = this.patterns.mixed.exec(text);
    if (match && this.isCommon(+match[3], +match[4])) {
      return { number: sign(match[1]) * (+match[2] + match[3] / match[4]), unit: match[5] };
    }
    match = this.patterns.plain.exec(text);
    if (!match || /^([\d^.,]|-\s*\d)/.test(match[4])) {
      refuse("is not a number. Write it as in 12.5, with any unit after it.");
    }
    const number = Number(this.digits(match[1]) + (match[2] ?? ""));
    if (!match[3]) return { number, unit: match[4] };
    const divisor = Number(this.digits(match[3]));
    return { number: number / divisor, unit: match[4], slashed: [number, divisor] };
  }

  digits(grouped) {
    const text = grouped.replace(/[ ']/g, "");
    if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
      refuse("is ambiguous. Leave the comma out, or use a point.");
    }
    if (text.split(/[.,]/).length <= 2) return text.replace(",", ".");
    for (const [group, point] of [",.", ".,"]) {
      if (new RegExp(`^[-+]?\\d{1,3}([${group}]\\d{3})+([${point}]\\d*)?$`).test(text)) {
        return text.replaceAll(group, "").replace(point, ".");
      }
    }
    return refuse("has too many separators. Write it as in 1200.5.");
  }

  isCommon(top, bottom) {
    const isUsual = bottom <= 10 || this.partsOfAnInch.includes(bottom);
    return isUsual && top > 0 && top < bottom && gcd(top, bottom) === 1;
  }

  isFraction([above, bottom], input, unit) {
    const top = Math.abs(above);
    if (!Number.isInteger(top) || !Number.isInteger(bottom)) return false;
    if (top === 1) return true;
    if (input.kind !== "length") return unit && this.isCommon(top, bottom);
    const tails = [...String(top)].map((_, cut) => Number(String(top).slice(cut))).slice(1);
    if (tails.some((tail) => this.isCommon(tail, bottom))) return this.isCommon(top, bottom);
    return gcd(top, bottom) === 1 && [3, ...this.partsOfAnInch].includes(bottom);
  }

  // Units

  unitSize({ unit, size, kind }, typed, width) {
    if (!typed) return unit === "%" ? 1 : size;
    const others = { "°": ["deg"], kip: ["k", "K"] }[unit] ?? [];
    if (this.normalised(typed) === this.normalised(unit) || others.includes(typed)) return size;
    if (typed === "%" && kind === "ratio") return 0.01;
    if (!unit || unit === "%") refuse("is a plain number. Leave the unit out.");
    const [theirs, ours] = [typed, unit].map((text) => this.measure(text));
    if (theirs && ours && theirs.force === ours.force) {
      const typedSize = (size * theirs.size) / ours.size;
      if (theirs.length === ours.length) return typedSize;
      this.isPerWidth = typed.includes("/") && theirs.length === ours.length - 1;
      if (this.isPerWidth && width) return typedSize * width;
    }
    return refuse(`cannot be in that unit. Use ${unit}${kind === "area" ? ", or bars: 4x20mm" : ""}.`);
  }

  measure(typed) {
    let text = this.normalised(typed).toLowerCase().replaceAll("**", "^").replaceAll(" per ", "/");
    text = text.replace(/\.(?=[\^\d])/g, "");
    if (/ft|f[eo]+t|in|['"]/.test(text)) {
      text = text.replace(/(?:\b|(?<=ft)|(?<=in))k(?=\b|ft|in)/g, "kip");
    }
    text = text.replace(/(?:sq\.? ?|平方)([^\s/]+)/g, "$1^2");
    const measure = { size: 1, force: 0, length: 0 };
    for (const [index, side] of text.split("/").entries()) {
      for (const factor of side.replace(/^[ .()]+|[ .()]+$/g, "").split(/[\s*·⋅•.×-]+/)) {
        const [, word, raised] = /^(\D+?)\^?([234]?)$/.exec(factor) ?? [];
        if (!Object.hasOwn(this.words, word)) return undefined;
        const [[size, force, length], power] = [this.words[word], (raised || 1) * (index ? -1 : 1)];
        measure.size *= size ** power;
        measure.force += force * power;
        measure.length += length * power;
      }
    }
    return measure;
  }

  // Bars

  bars(name, text) {
    const parts = text.split(new RegExp(this.betweenGroups));
    const matches = (pattern) => parts.map((part) => pattern.exec(part)?.groups).filter(Boolean);
    const counted = matches(this.patterns.counted);
    if (counted.length === parts.length) {
      const groups = counted.map((group) => [group.count, ...this.bar(group)]);
      const area = total(groups.map(([count, , areaOfOne]) => count * areaOfOne));
      const perimeter = total(groups.map(([count, diameter]) => count * Math.PI * diameter));
      return { area, perimeter, isSpaced: false };
    }
    const spaced = matches(this.patterns.spaced).filter(
      (callout) => !"-/".includes(callout.at) || this.isMarked(callout),
    );
    if (spaced.length === parts.length) {
      return { area: total(spaced.map((callout) => this.perWidth(name, callout))), isSpaced: true };
    }
    const alone = this.patterns.alone.exec(text)?.groups;
    if (counted.length || spaced.length || (alone && this.isMarked(alone))) {
      refuse("is not a whole set of bars. Write them as in 2T20+2T16, or T12@150.");
    }
    if (/^\d+\s*[-x×]\s*\d+\/\d+$/.test(text)) refuse("is ambiguous. Write bars as in 4x3/4in.");
    return undefined;
  }

  isMarked({ us, canadian, mark, after }) {
    return Boolean(us || canadian || mark || after);
  }

  // The diameter and area of one bar.
  bar(callout) {
    const inMillimetres = (size) => `${callout.count ? `${callout.count}x` : ""}${size}mm`;
    if (callout.us) {
      if (this.system !== "us" && this.alsoMillimetres.includes(+callout.us)) {
        this.doubts.push(`is read as US bars. For millimetres, write ${inMillimetres(callout.us)}.`);
      }
      return this.us[+callout.us] ?? refuse(`has no US bar. Write ${inMillimetres(callout.us)}.`);
    }
    if (callout.canadian) {
      const area = this.canadian[+callout.canadian];
      if (!area) refuse(`has no Canadian bar. Write ${inMillimetres(callout.canadian)}.`);
      return [callout.canadian / 10, area];
    }
    const { number } = this.quantity(callout.size);
    const mayBeUs = this.system === "us" || /^no/i.test(callout.by ?? "");
    if (mayBeUs && this.us[number] && !callout.unit && !this.isMarked(callout)) {
      refuse(`is ambiguous. Write ${callout.count ?? ""}#${number}, or ${inMillimetres(number)}.`);
    }
    const diameter = number * this.barUnits[(callout.unit ?? "mm").toLowerCase()];
    if (!isWithin(diameter, [0.3, 6], 1e-12)) {
      refuse(`means bars ${toFigures(10 * diameter, 4)} mm thick. Write them as in 4x20mm.`);
    }
    if (["D", "HD", "SD"].includes(callout.mark) && this.japanese[number] && !callout.unit) {
      const thinner = inMillimetres(this.japanese[number]);
      this.doubts.push(`is read as ${number} mm. For Japanese or Korean bars, write ${thinner}.`);
    }
    return [diameter, (Math.PI * diameter ** 2) / 4];
  }

  perWidth(name, callout) {
    if (name === "av" && !callout.count) refuse("has no count of legs. Write it as in 2x8mm@150mm.");
    if (name !== "av" && callout.count) refuse("has both a count and a spacing. Give one of them.");
    const [[diameter, area], spacing] = [this.bar(callout), this.spacing(callout)];
    if (!(spacing > 1.5 * diameter && spacing <= 100)) {
      refuse(`means bars ${toFigures(10 * spacing, 4)} mm apart. Write them as in T12@150mm.`);
    }
    return ((callout.count ?? 1) * area) / spacing;
  }

  spacing(callout) {
    const { number, unit, slashed } = this.quantity(callout.spacing);
    if (unit || slashed) refuse("has no single spacing. Give one, as in T12@150.");
    if (callout.apart) return number * this.barUnits[callout.apart.toLowerCase()];
    const isInch = callout.us || this.barUnits[callout.unit?.toLowerCase()] === this.barUnits.in;
    const isClose = number < this.closestMm;
    if (number > this.widestCm || (!isClose && this.system === "si")) return number / 10;
    const mayBeCount = callout.at === "-" || !(callout.unit || this.isMarked(callout));
    if (mayBeCount || !isClose || this.system !== (isInch ? "us" : "book")) {
      refuse("leaves the spacing in doubt. Write 4x20mm for a count, or 12mm@150mm.");
    }
    return number * (isInch ? this.barUnits.in : 1);
  }
}
