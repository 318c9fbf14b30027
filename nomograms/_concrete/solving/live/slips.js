// Likely slips that show only in how the values were typed, as in solving/slips.py.

// `entries` are the typed inputs, each with what typed.js made of it.
function slipsAmong(entries, isNoStrip, { slips, units }) {
  const found = [];
  for (const { input, value, quantity, isPerWidth } of entries) {
    const { name, words } = input;
    if (isPerWidth && isNoStrip) found.push(filled(slips.perWidth, name));
    const grade = `C${quantity?.number}`;
    const isStrength = Object.values(words).some((strength) => isClose(value, strength, 1e-9));
    if (grade in words && !quantity.unit && !isStrength) {
      found.push(filled(slips.grade, name, measured(value, input), grade, measured(words[grade], input)));
    }
  }
  for (const [system, systemName] of Object.entries(slips.systems)) {
    const differing = entries.filter(
      ({ input, quantity }) => quantity?.number && input.systems[system].unit !== input.systems[units].unit,
    );
    const bare = differing.filter(({ quantity }) => !quantity.unit);
    const foreign = differing.filter(
      ({ input, value, quantity }) =>
        quantity.unit && isClose(value, quantity.number * input.systems[system].size, 1e-9),
    );
    const names = foreign.map(({ input }) => input.name).join(", ");
    for (const { input, value } of foreign.length > bare.length ? bare : []) {
      const likely = input.systems[system].unit;
      found.push(filled(slips.bare, input.name, measured(value, input), names, systemName, likely, system));
    }
  }
  return found;
}

const filled = (template, ...values) => template.replace(/\{(\d)\}/g, (_, place) => values[place]);
const measured = (value, { unit, size }) => `${toFigures(value / size, 4)} ${unit}`;
