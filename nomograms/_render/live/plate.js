// Drawing a packed plate, and the lines of its readings. No text is ever parsed as markup.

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

// Each reading has its `way` across the plate, and a `badge` for its lines. A line or a value that
// several of them share is drawn once.
function linesOn(reader, [width, height], readings, figuresOf) {
  const svg = drawn(null, "svg", { viewBox: `0 0 ${width} ${height}`, class: "lines" });
  const [rulers, badges, marks] = [1, 2, 3].map(() => drawn(svg, "g"));
  const fromTop = ([x, y]) => [x, height - y];
  const seen = new Set();
  const isNew = (...key) => !seen.has(`${key}`) && seen.add(`${key}`);
  const flags = [];
  for (const { lines, points, values, way, badge } of readings) {
    const laid = lines.filter((line) => way.needed.includes(line.target));
    for (const line of laid) {
      const ends = spanning(line, [...line.ends, line.target].map((name) => points.get(name))).map(fromTop);
      const isFirstLaying = isNew(...line.ends.map((name) => points.get(name)));
      if (isNew("line", ends)) {
        for (const kind of ["ruler", "edge"]) drawn(rulers, "path", { class: kind, d: `M${ends.join(" ")}` });
      }
      if (!badge || !isFirstLaying) continue;
      const [x, y] = [0, 1].map((axis) => 0.78 * ends[0][axis] + 0.22 * ends[1][axis]);
      drawn(badges, "circle", { class: "badge", cx: x, cy: y, r: 3 });
      drawn(badges, "text", { class: "badge", x, y }, badge);
    }
    for (const name of new Set([...laid.flatMap((line) => line.ends), ...way.needed])) {
      const [x, y] = fromTop(points.get(name));
      drawn(marks, "circle", { cx: x, cy: y, r: 1.1 });
      for (const variable of reader.carriers.get(name).variables.filter((known) => values.has(known))) {
        const text = figuresOf(values.get(variable));
        if (!isNew(name, variable, text)) continue;
        const place = flagPlace([x, y], text, width, flags);
        flags.push(place);
        const kind = way.plan.given.includes(variable) ? "given" : "read";
        drawn(marks, "text", { x: place.x, y: place.y, class: kind }, text);
      }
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
