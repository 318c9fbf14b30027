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
  const path = (kind, own) =>
    drawn(svg, "path", { class: kind, d: `M${own.map(([x, y]) => [x, height - y]).join(" ")}` });
  const laid = lines.filter((line) => targets.includes(line.target));
  for (const line of laid) {
    const along = [...line.ends, line.target].map((name) => shareAlong(line, points.get(name)));
    const ends = [Math.min(...along), Math.max(...along)].map((s) => plus(line.start, line.way, s));
    for (const kind of ["ruler", "edge"]) path(kind, ends);
  }
  const taken = [];
  for (const name of new Set([...laid.flatMap((line) => line.ends), ...targets])) {
    const [x, up] = points.get(name);
    drawn(svg, "circle", { cx: x, cy: height - up, r: 1.1 });
    for (const variable of reader.carriers.get(name).variables.filter((own) => values.has(own))) {
      const { text, isGiven } = flag(variable);
      const half = 1.5 * text.length;
      const across = clamp(x, half, width - half);
      let y = height - up - 3;
      const overlaps = (box) => Math.abs(box.across - across) < box.half + half && Math.abs(box.y - y) < 6;
      while (taken.some(overlaps)) y -= 3;
      taken.push({ across, y, half });
      drawn(svg, "text", { x: across, y, class: isGiven ? "given" : "read" }, text);
    }
  }
  return svg;
}
