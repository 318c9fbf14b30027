// The straightedge and the panel. Only the model's own fragments ever become HTML.

const byId = (id) => document.getElementById(id);
const model = JSON.parse(byId("model").textContent);
const reader = new Reader(model);
const [pageWidth, pageHeight] = model.paper;
const GRAB_PX = 22;
const ENLARGEMENTS = [1, 1.5, 2.25, 3.4, 5];

// `order` has the variables last set first; `values` has each one's last good value.
const state = { order: [], values: new Map(), plan: null, reading: null, enlargement: 0 };
const rows = new Map();
const handles = new Map();

function add(parent, tag, attributes = {}, html = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.innerHTML = html;
  return parent.appendChild(element);
}

const isGiven = (name) => state.plan.given.includes(name);
const symbol = (name) => reader.variables.get(name).html.symbol;
const percent = (length, whole) => `${(100 * length) / whole}%`;

// Numbers

function ticksOf(name) {
  const carrier = [...reader.carriers.values()].find((c) => c.variables.includes(name));
  return carrier.values[carrier.variables.indexOf(name)];
}

// The power of ten to which a value is read: a tenth of a division, and at least three figures.
function resolution(name, value) {
  const ticks = ticksOf(name);
  const [index] = split(placeOf(ticks, value), ticks.length);
  const tenth = (ticks[index + 1] - ticks[index]) / 10;
  const finest = clamp(Math.abs(value) / 100, tenth / 10, tenth);
  return Math.floor(Math.log10(finest) + 1e-9);
}

function rounded(name, value) {
  const power = resolution(name, value);
  const round = Number(`${Math.round(value / 10 ** power)}e${power}`);
  return clamp(round, ...reader.variables.get(name).span);
}

// The nearest value that exists.
function existing(name, value) {
  const { choices } = reader.variables.get(name);
  return choices ? least(choices, (choice) => Math.abs(choice - value)) : rounded(name, value);
}

// The user's own text, which must never become HTML.
const wordFor = (name, value) => reader.variables.get(name).words?.find(([, v]) => v === value)?.[0];

function shown(name, value) {
  const asTyped = isGiven(name);
  const round = asTyped ? value : rounded(name, value);
  const places = -resolution(name, value);
  const padded = !asTyped && places > 0 && places < 10;
  return (padded ? round.toFixed(places) : String(round)).replace("-", "−");
}

function parsed(name, typed) {
  const bare = (text) => text.normalize("NFKC").trim().replaceAll("−", "-");
  const unit = bare(reader.variables.get(name).unit);
  const { choices, words } = reader.variables.get(name);
  let text = bare(typed);
  const named = words?.find(([word]) => bare(word) === text);
  if (named) return { value: named[1] };
  if (unit && !/^\d/.test(unit) && text.endsWith(unit)) text = text.slice(0, -unit.length).trim();
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) return { value: NaN, fault: "comma" };
  const isNumber = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text);
  const value = Number(text.replace(",", "."));
  if (choices && !(isNumber && choices.includes(value))) return { value: NaN, fault: "choice" };
  return isNumber ? { value } : { value: NaN, fault: "number" };
}

// Choosing what is given

function replan(without) {
  const weight = (plan) => plan.given.reduce((sum, n) => sum + 2 ** -state.order.indexOf(n), 0);
  const plans = model.plans.filter((plan) => !plan.given.includes(without));
  state.plan = least(plans, (plan) => -weight(plan));
  state.order = [true, false].flatMap((given) => state.order.filter((n) => isGiven(n) === given));
}

function give(values, typedIn) {
  state.order = [...new Set([...values.keys(), ...state.order])];
  for (const [name, value] of values) state.values.set(name, value);
  replan();
  update(typedIn);
  if (!state.isDragging) keepInAddress();
}

function keepInAddress() {
  const text = (name) => wordFor(name, state.values.get(name)) ?? state.values.get(name);
  const pair = (name) => [name, Number.isNaN(text(name)) ? rows.get(name).box.value : text(name)];
  state.address.keep(state.order.filter(isGiven).map(pair));
}

// The address holds the given values. Any that it lacks come from the first start.
function showAddress(pairs) {
  startFrom(model.starts[0]);
  const known = pairs.filter(([name]) => rows.has(name));
  for (const [name, text] of known) {
    rows.get(name).box.value = text;
    state.values.set(name, parsed(name, text).value);
  }
  state.order = [...new Set([...known.map(([name]) => name), ...state.order])];
  replan();
  update();
}

const giveRounded = (values) => give(new Map([...values].map(([n, v]) => [n, existing(n, v)])));

function startFrom({ order, values }) {
  state.order = order;
  // A value converted from other units has more figures than a scale can show.
  const tidy = (name, value) => (+value.toPrecision(6) === value ? value : existing(name, value));
  state.values = new Map(order.map((name, index) => [name, tidy(name, values[index])]));
  replan();
  update();
}

function update(typedIn) {
  state.reading = reader.read(state.plan, state.values);
  for (const [name, value] of state.reading.values) {
    if (!isGiven(name)) state.values.set(name, existing(name, value));
  }
  showValues(typedIn);
  showMessages();
  showLines();
  showHandles();
}

// Showing a reading

function showValues(typedIn) {
  for (const [name, { row, box }] of rows) {
    const value = (isGiven(name) ? state.values : state.reading.values).get(name);
    row.classList.toggle("given", isGiven(name));
    box.setAttribute("aria-invalid", isGiven(name) && !state.reading.values.has(name));
    const keepsText = box === typedIn || (isGiven(name) && Number.isNaN(value));
    if (!keepsText) box.value = value === undefined ? "" : (wordFor(name, value) ?? shown(name, value));
  }
}

function equality([name, value]) {
  const { unit } = reader.variables.get(name).html;
  const amount = `${shown(name, value)} ${unit}`.trim();
  return `<span class="unbroken">${symbol(name)} = ${amount}</span>`;
}

function message({ kind, name, carrier, condition, values }) {
  let parts;
  if (name) {
    parts = [symbol(name), reader.variables.get(name).html.span];
    if (kind === "off") kind = parsed(name, rows.get(name).box.value).fault ?? kind;
  } else if (carrier) parts = carrier.symbol ? [carrier.symbol] : carrier.variables.map(symbol);
  else if (condition) parts = [condition.text, condition.otherwise];
  else parts = [values.map(equality).join(", ")];
  return model.words[kind].replace(/\{(\d)\}/g, (_, index) => parts[index]);
}

function showMessages() {
  const { values, faults, notes } = state.reading;
  const said = (faults.length ? faults.slice(0, 1) : notes).map(message).join(" ");
  const remark = said && `<span class="fault">${said}</span>`;
  const status = byId("status");
  // A live region is spoken whenever it is written.
  if (state.remark !== remark) status.innerHTML = remark || model.words.hint;
  state.remark = remark;
  const [given, read] = [true, false].map((wanted) =>
    [...values].filter(([name]) => isGiven(name) === wanted).map(equality),
  );
  byId("caption").innerHTML = [
    `<b>${model.words.values}</b>`,
    `${model.words.given} ${given.join(", ")}:`,
    read.length && `${model.words.read} ${read.join(", ")}`,
    remark,
  ].filter(Boolean).join("<br>");
}

function pathOf(points) {
  const step = (p, i) => (p ? `${points[i - 1] ? "L" : "M"}${p[0]} ${pageHeight - p[1]}` : "");
  return points.map(step).join("");
}

// A line runs between its outermost points; one that misses runs past all of its target.
function extentOf({ start, way, ends, target }) {
  const { points } = state.reading;
  const carrier = reader.carriers.get(target);
  const aimed = points.has(target) ? [points.get(target)] : (carrier.line ?? carrier.nodes.flat());
  const along = [...ends.map((name) => points.get(name)), ...aimed]
    .filter(Boolean)
    .map((point) => shareAlong({ start, way }, point));
  return [Math.min(...along), Math.max(...along)].map((share) => plus(start, way, share));
}

function showLines() {
  const { lines, points, values } = state.reading;
  const drawing = byId("drawing");
  const ring = ([x, y], radius, kind = "") =>
    add(drawing, "circle", { cx: x, cy: pageHeight - y, r: radius * model.zoom, class: kind });
  drawing.replaceChildren();
  for (const move of state.plan.moves) {
    const field = reader.carriers.get(move.target);
    const family = field.variables.findIndex((name) => !move.finds.includes(name));
    if (field.kind === "field" && values.has(field.variables[family])) {
      const [known, other] = [field.variables[family], field.variables[1 - family]];
      const isDrawn = (index) =>
        reader.share(field.region, new Map([...values, [other, field.values[1 - family][index]]]));
      const curve = curveOf(field, family, values.get(known)).map((p, i) => isDrawn(i) && p);
      add(drawing, "path", { class: "curve", d: pathOf(curve) });
    }
  }
  // The grips stay in the page, as a touch ends with the element that it began on.
  [...byId("grips").children].forEach((grip, index) =>
    grip.setAttribute("d", lines[index] ? pathOf(extentOf(lines[index])) : ""),
  );
  for (const line of lines) {
    const extent = extentOf(line);
    const edge = points.has(line.target) ? "edge" : "edge missed";
    for (const kind of ["ruler", edge]) add(drawing, "path", { class: kind, d: pathOf(extent) });
    if (lines.length > 1 && line.number) {
      const clearance = (p) => Math.min(...[...points.values()].map((q) => distance(p, q)));
      const spots = [0.3, 0.45, 0.6, 0.75].map((share) => between(...extent, share));
      const [x, y] = least(spots, (spot) => -clearance(spot));
      ring([x, y], 1.7, "badge");
      add(drawing, "text", { x, y: pageHeight - y + 0.85 * model.zoom }, String(line.number));
    }
  }
  for (const point of points.values()) ring(point, 0.7);
}

// A handle moves what is given on its carrier, or else makes its variables given.
function movedBy(carrier) {
  const given = carrier.variables.filter(isGiven);
  if (given.length) return given;
  return carrier.kind === "field" ? carrier.variables : carrier.variables.slice(0, 1);
}

function showHandles() {
  const { points, values } = state.reading;
  for (const [name, handle] of handles) {
    const carrier = reader.carriers.get(name);
    const point = points.get(name);
    const known = carrier.variables.filter((variable) => values.has(variable));
    const given = carrier.variables.some(isGiven);
    handle.hidden = !point || !known.length;
    if (handle.hidden) continue;
    handle.classList.toggle("given", given);
    handle.style.left = percent(point[0], pageWidth);
    handle.style.top = percent(pageHeight - point[1], pageHeight);
    const text = (variable) => shown(variable, values.get(variable));
    const flag = (v) => (carrier.variables.length > 1 ? `${symbol(v)} ${text(v)}` : text(v));
    handle.firstChild.innerHTML = known
      .map((variable) => `<b class="${isGiven(variable) ? "given" : ""}">${flag(variable)}</b>`)
      .join("");
    const about = known.map((variable) => reader.variables.get(variable));
    const first = about.find((variable) => isGiven(variable.name)) ?? about[0];
    handle.setAttribute("aria-valuemin", first.span[0]);
    handle.setAttribute("aria-valuemax", first.span[1]);
    handle.setAttribute("aria-valuenow", values.get(first.name));
    handle.setAttribute("aria-valuetext", about.map((v) => `${text(v.name)} ${v.unit}`).join(", "));
  }
}

// Moving the straightedge

function pointerAt(event) {
  const box = byId("overlay").getBoundingClientRect();
  const scale = pageWidth / box.width;
  return [(event.clientX - box.left) * scale, pageHeight - (event.clientY - box.top) * scale];
}

const grabReach = () => (GRAB_PX * pageWidth) / byId("overlay").getBoundingClientRect().width;

// The values for a carrier's point nearest to `point`; none if that is far outside a field.
function valuesNear(carrier, point) {
  const names = movedBy(carrier);
  if (carrier.kind === "scale") return reader.readScale(carrier, point, names);
  const [nearest] = reader.readField(carrier, point, grabReach());
  return new Map(nearest ? names.map((name) => [name, nearest.values.get(name)]) : []);
}

// `begin` gets the point pressed, and returns what to do with each shift from it.
function makeDraggable(element, begin) {
  // Safari scrolls from a shape of a picture whatever its touch-action.
  element.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  element.addEventListener("pointerdown", (press) => {
    if (press.button) return;
    const from = pointerAt(press);
    const follow = begin(from);
    const done = new AbortController();
    const onEvent = (type, act) =>
      addEventListener(type, (e) => e.pointerId === press.pointerId && act(e), done);
    onEvent("pointermove", (event) => follow(minus(pointerAt(event), from)));
    state.isDragging = true;
    for (const type of ["pointerup", "pointercancel"]) {
      onEvent(type, () => {
        done.abort();
        state.isDragging = false;
        keepInAddress();
      });
    }
  });
}

// Handles may overlap: take the nearest, and a given one where two are about as near.
function grabPoint(from) {
  const { points } = state.reading;
  const reluctance = (name) => (handles.get(name).classList.contains("given") ? 0 : 1);
  const name = least(
    [...handles.keys()].filter((carrier) => !handles.get(carrier).hidden),
    (carrier) => distance(points.get(carrier), from) + reluctance(carrier),
  );
  const carrier = reader.carriers.get(name);
  return (shift) => giveRounded(valuesNear(carrier, plus(points.get(name), shift)));
}

// A line slides on its given ends. If one end is held by another line, it turns about that.
function grabLine(line, from) {
  const { points } = state.reading;
  const isFree = (name) =>
    reader.carriers.get(name).variables.some(isGiven) &&
    !state.plan.moves.some((move) => move.target === name && move.lines.length);
  const held = points.get(line.ends.find((name) => !isFree(name)));
  return (shift) => {
    const through = plus(from, shift);
    const moved = held
      ? { start: held, way: minus(through, held) }
      : { start: plus(line.start, shift), way: line.way };
    const values = line.ends.filter(isFree).flatMap((name) => {
      const carrier = reader.carriers.get(name);
      const was = points.get(name);
      const options = carrier.line
        ? crossings(carrier.line, moved, Infinity).map(({ point }) => point)
        : [plus(moved.start, moved.way, shareAlong(moved, was))];
      const nearest = least(options, (point) => distance(point, was));
      return nearest ? [...valuesNear(carrier, nearest)] : [];
    });
    giveRounded(new Map(values));
  };
}

function tapScale(event) {
  // A drag ends in a click too.
  if (state.pressed?.closest(".handle, .grip") || !byId("lines").checked) return;
  const point = pointerAt(event);
  const away = (carrier) => nearestOn(carrier.line, point).away;
  const scale = least([...reader.carriers.values()].filter((c) => c.kind === "scale"), away);
  if (scale && away(scale) < grabReach() / 2) giveRounded(valuesNear(scale, point));
}

function stepByKey(event, name) {
  const steps = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10 };
  const step = { ...steps, PageDown: -10, Home: -Infinity, End: Infinity }[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const { span, choices } = reader.variables.get(name);
  const ticks = choices ?? ticksOf(name);
  const isFine = event.shiftKey && !choices;
  const place = placeOf(ticks, state.values.get(name)) || 0;
  const onTick = step > 0 ? Math.floor(place + 1e-6) : Math.ceil(place - 1e-6);
  const value = valueAt(ticks, isFine ? place + step / 10 : onTick + step);
  const next = isFine ? rounded(name, value) : Number(value.toPrecision(12));
  give(new Map([[name, clamp(next, ...span)]]));
}

function enlarge(by) {
  const desk = byId("desk");
  const across = (desk.scrollLeft + desk.clientWidth / 2) / desk.scrollWidth;
  const down = (desk.scrollTop + desk.clientHeight / 2) / desk.scrollHeight;
  state.enlargement = clamp(state.enlargement + by, 0, ENLARGEMENTS.length - 1);
  desk.style.setProperty("--enlarge", ENLARGEMENTS[state.enlargement]);
  desk.scrollLeft = across * desk.scrollWidth - desk.clientWidth / 2;
  desk.scrollTop = down * desk.scrollHeight - desk.clientHeight / 2;
}

// Building the page

function addRow({ name, spoken, span, words, html }) {
  const row = add(byId("values"), "div", { class: "value" });
  add(row, "span", { class: "name" }, html.label);
  add(row, "span", { class: "symbol" }, html.symbol);
  const box = add(row, "input", {
    name,
    "aria-label": spoken,
    // A phone's keypad for decimals has no minus sign.
    inputmode: span[0] < 0 || words ? "text" : "decimal",
    autocomplete: "off",
    placeholder: "—",
  });
  add(row, "span", { class: "unit" }, html.unit);
  box.addEventListener("focus", () => box.select());
  box.addEventListener("input", () => give(new Map([[name, parsed(name, box.value).value]]), box));
  box.addEventListener("keydown", (event) => /Up|Down/.test(event.key) && stepByKey(event, name));
  box.readOnly = !model.plans.some((plan) => plan.given.includes(name));
  if (model.plans.some((plan) => !plan.given.includes(name))) {
    const label = `${model.words.find} ${name}`;
    add(row, "button", { "aria-label": label }, model.words.find).addEventListener("click", () => {
      replan(name);
      update();
      keepInAddress();
    });
  }
  rows.set(name, { row, box });
}

function addHandle(name, carrier) {
  const label = carrier.variables.map((variable) => reader.variables.get(variable).spoken);
  const attributes = { class: "handle", role: "slider", tabindex: 0 };
  const handle = add(byId("handles"), "div", attributes, "<span></span>");
  handle.setAttribute("aria-label", label.join(", "));
  handle.addEventListener("keydown", (event) => {
    const names = movedBy(carrier);
    stepByKey(event, /Left|Right/.test(event.key) ? names[0] : names.at(-1));
  });
  makeDraggable(handle, grabPoint);
  handles.set(name, handle);
}

function build() {
  model.variables.forEach(addRow);
  for (const [name, carrier] of reader.carriers) {
    if (carrier.kind !== "pivot") addHandle(name, carrier);
  }
  add(byId("overlay"), "g", { id: "drawing" });
  const grips = add(byId("overlay"), "g", { id: "grips" });
  const lineCounts = model.plans.map((plan) => plan.moves.flatMap((move) => move.lines).length);
  for (let index = 0; index < Math.max(...lineCounts); index++) {
    const grip = add(grips, "path", { class: "grip" });
    makeDraggable(grip, (from) => grabLine(state.reading.lines[index], from));
  }
  const [left, , right, top] = model.caption;
  Object.assign(byId("caption").style, {
    left: percent(left, pageWidth),
    width: percent(right - left, pageWidth),
    top: percent(pageHeight - top, pageHeight),
  });
  model.starts.forEach((start, index) => {
    const letter = model.starts.length > 1 ? ` (${String.fromCharCode(97 + index)})` : "";
    const button = add(byId("tools"), "button", {}, model.words.reset + letter);
    button.addEventListener("click", () => {
      startFrom(start);
      keepInAddress();
    });
    byId("print").before(button);
  });
  byId("sheet").addEventListener("pointerdown", (event) => (state.pressed = event.target));
  byId("sheet").addEventListener("click", tapScale);
  byId("smaller").addEventListener("click", () => enlarge(-1));
  byId("larger").addEventListener("click", () => enlarge(1));
  byId("print").addEventListener("click", () => print());
  state.address = new Address(showAddress);
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, () => state.address.finish());
}

build();
