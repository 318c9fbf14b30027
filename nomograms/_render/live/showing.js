// Showing a reading, in the panel and on the sheet. Only the model's own fragments become HTML.

function add(parent, tag, attributes = {}, html = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.innerHTML = html;
  return parent.appendChild(element);
}

const symbol = (name) => reader.variables.get(name).html.symbol;
const escaped = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

// On a chart of points, the number of a choice would be taken for its points.
function shownInHtml(name, value) {
  const word = model.tally && wordFor(name, value);
  return word ? escaped(word) : shown(name, value);
}

const percent = (length, whole) => `${(100 * length) / whole}%`;

// In the panel

function showValues(typedIn) {
  for (const [name, { row, box }] of rows) {
    row.classList.toggle("given", isGiven(name));
    box.setAttribute("aria-invalid", isGiven(name) && !state.reading.values.has(name));
    const value = isGiven(name) ? state.values.get(name) : state.reading.values.get(name);
    const isMistyped = isGiven(name) && Number.isNaN(value);
    if (box === typedIn || isMistyped) continue;
    box.value = value === undefined ? "" : (wordFor(name, value) ?? shown(name, value));
  }
}

function equalities(values) {
  const equality = ([name, value]) => {
    const { html, zones = [] } = reader.variables.get(name);
    const amount = `${shownInHtml(name, value)} ${html.unit}`.trim();
    const zone = zones.findLast(([low, high]) => low <= value && value <= high);
    const zoneName = zone ? ` (${escaped(zone[2])})` : "";
    return `<span class="unbroken">${symbol(name)} = ${amount}</span>${zoneName}`;
  };
  return values.map(equality).join(", ");
}

// What fills the blanks in the phrase for a fault or a note.
function subjectsOf({ name, carrier, condition, values }) {
  if (name) return [symbol(name), reader.variables.get(name).html.span];
  if (carrier) return carrier.symbol ? [carrier.symbol] : carrier.variables.map(symbol);
  if (condition) return [condition.text, condition.otherwise];
  return [equalities(values)];
}

function message(finding) {
  let { kind } = finding;
  // To the reader, text that is no value at all is just off the scale.
  if (kind === "off") kind = parsed(finding.name, rows.get(finding.name).box.value).fault ?? kind;
  const subjects = subjectsOf(finding);
  return model.words[kind].replace(/\{(\d)\}/g, (_, index) => subjects[index]);
}

function showMessages() {
  const { faults, notes } = state.reading;
  const findings = faults.length ? [faults[0]] : notes;
  const said = findings.map(message).join(" ");
  const remark = said ? `<span class="fault">${said}</span>` : "";
  // A live region is spoken whenever it is written.
  if (remark !== state.remark) byId("status").innerHTML = remark || model.words.hint;
  state.remark = remark;
  showCaption(remark);
}

// On the sheet

// It stands where a printed sheet has its example.
function showCaption(remark) {
  const values = [...state.reading.values];
  const given = values.filter(([name]) => isGiven(name));
  const read = values.filter(([name]) => !isGiven(name));
  const lines = [`<b>${model.words.values}</b>`, `${model.words.given} ${equalities(given)}:`];
  if (read.length) lines.push(`${model.words.read} ${equalities(read)}`);
  if (remark) lines.push(remark);
  byId("caption").innerHTML = lines.join("<br>");
}

// The pen lifts over a missing point.
function pathOf(points) {
  let path = "";
  points.forEach((point, index) => {
    if (point) path += `${points[index - 1] ? "L" : "M"}${point[0]} ${pageHeight - point[1]}`;
  });
  return path;
}

function drawPath(points, kind) {
  add(byId("drawing"), "path", { class: kind, d: pathOf(points) });
}

function drawRing([x, y], radius, kind = "") {
  add(byId("drawing"), "circle", { cx: x, cy: pageHeight - y, r: radius * model.zoom, class: kind });
}

// A line runs between its outermost points; one that misses runs past all of its target.
function extentOf(line) {
  const { points } = state.reading;
  const target = reader.carriers.get(line.target);
  let aimedAt = [points.get(line.target)];
  if (!points.has(line.target)) aimedAt = target.line ?? target.nodes.flat();
  const ends = line.ends.map((name) => points.get(name));
  return spanning(line, [...ends, ...aimedAt].filter(Boolean));
}

function showLines() {
  const { lines, points } = state.reading;
  byId("drawing").replaceChildren();
  for (const move of state.plan.moves) drawKnownCurve(move);
  for (const line of lines) {
    const extent = extentOf(line);
    drawPath(extent, "ruler");
    drawPath(extent, points.has(line.target) ? "edge" : "edge missed");
    if (lines.length > 1 && line.number) drawBadge(line.number, extent);
  }
  for (const point of points.values()) drawRing(point, 0.7);
  for (const [[x, y], text] of state.reading.sums) {
    add(byId("drawing"), "text", { x, y: pageHeight - y - model.zoom, class: "sum" }, text);
  }
  // The grips stay in the page, as a touch ends with the element that it began on.
  [...byId("grips").children].forEach((grip, index) =>
    grip.setAttribute("d", lines[index] ? pathOf(extentOf(lines[index])) : ""),
  );
}

// For a move onto a field with one variable known, the curve that the line must cross.
function drawKnownCurve(move) {
  const { values } = state.reading;
  const field = reader.carriers.get(move.target);
  const family = field.variables.findIndex((name) => !move.finds.includes(name));
  if (field.kind !== "field" || !values.has(field.variables[family])) return;
  const [sought, soughtValues] = [field.variables[1 - family], field.values[1 - family]];
  const isDrawn = (index) =>
    reader.share(field.region, new Map([...values, [sought, soughtValues[index]]])) > 0;
  const curve = curveOf(field, family, values.get(field.variables[family]));
  drawPath(curve.map((point, index) => (isDrawn(index) ? point : null)), "curve");
}

// On its line, well away from the points.
function drawBadge(number, [start, stop]) {
  const points = [...state.reading.points.values()];
  const clearance = (spot) => Math.min(...points.map((point) => distance(spot, point)));
  const spots = [0.3, 0.45, 0.6, 0.75].map((share) => between(start, stop, share));
  const [x, y] = least(spots, (spot) => -clearance(spot));
  drawRing([x, y], 1.7, "badge");
  add(byId("drawing"), "text", { x, y: pageHeight - y + 0.85 * model.zoom }, String(number));
}

function showHandles() {
  const { points, values } = state.reading;
  for (const [name, handle] of handles) {
    const carrier = reader.carriers.get(name);
    const point = points.get(name);
    const known = carrier.variables.filter((variable) => values.has(variable));
    handle.hidden = !point || !known.length;
    if (handle.hidden) continue;
    handle.classList.toggle("given", carrier.variables.some(isGiven));
    handle.style.left = percent(point[0], pageWidth);
    handle.style.top = percent(pageHeight - point[1], pageHeight);
    handle.firstChild.innerHTML = known.map((variable) => flagOf(variable, carrier)).join("");
    speakHandle(handle, known);
  }
}

// The value over a handle, with its symbol if the carrier has two.
function flagOf(name, carrier) {
  const value = shownInHtml(name, state.reading.values.get(name));
  const text = carrier.variables.length > 1 ? `${symbol(name)} ${value}` : value;
  return `<b class="${isGiven(name) ? "given" : ""}">${text}</b>`;
}

// To a screen reader, a handle is a slider of its first given variable.
function speakHandle(handle, names) {
  const { values } = state.reading;
  const main = names.find(isGiven) ?? names[0];
  const [low, high] = reader.variables.get(main).span;
  const amount = (name) => `${shown(name, values.get(name))} ${reader.variables.get(name).unit}`;
  handle.setAttribute("aria-valuemin", low);
  handle.setAttribute("aria-valuemax", high);
  handle.setAttribute("aria-valuenow", values.get(main));
  handle.setAttribute("aria-valuetext", names.map(amount).join(", "));
}
