// Drawing a packed plate, and the lines of a reading on it. No text is ever parsed as markup.

function drawn(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  parent?.append(element);
  return element;
}

function blankPlate({ paper, grain, shapes, runs }) {
  const [width, height] = paper.map((mm) => mm * grain);
  const svg = drawn(null, "svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true });
  for (const attributes of shapes) drawn(svg, "path", attributes);
  for (const [font, size, x, y, text] of runs) {
    drawn(svg, "text", { class: font, "font-size": size, x, y }, text);
  }
  return svg;
}

// `flag` gives the words for a variable's value. Lines to other `targets` are left out.
function linesOn(reader, [width, height], { lines, points, values }, targets, flag) {
  const svg = drawn(null, "svg", { viewBox: `0 0 ${width} ${height}`, class: "lines" });
  const fromTop = ([x, y]) => [x, height - y];
  const laid = lines.filter((line) => targets.includes(line.target));
  for (const line of laid) {
    const through = [...line.ends, line.target].map((name) => points.get(name));
    const d = `M${spanning(line, through).map(fromTop).join(" ")}`;
    for (const kind of ["ruler", "edge"]) drawn(svg, "path", { class: kind, d });
  }
  const flags = [];
  for (const name of new Set([...laid.flatMap((line) => line.ends), ...targets])) {
    const [x, y] = fromTop(points.get(name));
    drawn(svg, "circle", { cx: x, cy: y, r: 1.1 });
    const known = reader.carriers.get(name).variables.filter((variable) => values.has(variable));
    for (const variable of known) {
      const { text, isGiven } = flag(variable);
      const place = flagPlace([x, y], text, width, flags);
      flags.push(place);
      drawn(svg, "text", { x: place.x, y: place.y, class: isGiven ? "given" : "read" }, text);
    }
  }
  return svg;
}

// Above a point, within the paper's width, and raised until it is clear of the earlier `flags`.
function flagPlace([x, y], text, width, flags) {
  const halfWidth = 1.5 * text.length;
  const place = { x: clamp(x, halfWidth, width - halfWidth), y: y - 3, halfWidth };
  const overlaps = (earlier) =>
    Math.abs(earlier.x - place.x) < earlier.halfWidth + halfWidth &&
    Math.abs(earlier.y - place.y) < 6;
  while (flags.some(overlaps)) place.y -= 3;
  return place;
}
