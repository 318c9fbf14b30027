// Building a chart's page: the panel, the handles and the tools.

const ENLARGEMENTS = [1, 1.5, 2.25, 3.4, 5];

function addRow({ name, spoken, span, words, notation, html }) {
  const row = add(byId("values"), "div", { class: "value" });
  add(row, "span", { class: "name" }, html.label);
  add(row, "span", { class: "symbol" }, html.symbol);
  const box = add(row, "input", {
    name,
    "aria-label": spoken,
    // A phone's keypad for decimals has no minus sign, colon or letter.
    inputmode: span[0] < 0 || span[1] === Infinity || words || notation ? "text" : "decimal",
    autocomplete: "off",
    placeholder: "—",
  });
  add(row, "span", { class: "unit" }, html.unit);
  box.addEventListener("focus", () => box.select());
  box.addEventListener("input", () => give(new Map([[name, parsed(name, box.value).value]]), box));
  box.addEventListener("keydown", (event) => {
    if (/Up|Down/.test(event.key)) stepByKey(event, name);
  });
  const gives = (plan) => plan.given.includes(name);
  box.readOnly = !model.plans.some(gives);
  if (!model.plans.every(gives)) addFindButton(row, name);
  rows.set(name, { row, box });
}

function addFindButton(row, name) {
  const label = `${model.words.find} ${name}`;
  add(row, "button", { "aria-label": label }, model.words.find).addEventListener("click", () => {
    replan(name);
    update();
    keepInAddress();
  });
}

function addHandle(name, carrier) {
  const spoken = carrier.variables.map((variable) => reader.variables.get(variable).spoken);
  const attributes = { class: "handle", role: "slider", tabindex: 0 };
  const handle = add(byId("handles"), "div", attributes, "<span></span>");
  handle.setAttribute("aria-label", spoken.join(", "));
  handle.addEventListener("keydown", (event) => {
    // In a field, left and right move one variable, and the other keys the other.
    const names = movedBy(carrier);
    stepByKey(event, /Left|Right/.test(event.key) ? names[0] : names.at(-1));
  });
  makeDraggable(handle, grabPoint);
  handles.set(name, handle);
}

// Unseen strips by which to drag the lines, as many as any plan needs.
function addGrips() {
  const grips = add(byId("overlay"), "g", { id: "grips" });
  const lineCounts = model.plans.map((plan) => plan.moves.flatMap((move) => move.lines).length);
  for (let index = 0; index < Math.max(...lineCounts); index++) {
    const grip = add(grips, "path", { class: "grip" });
    makeDraggable(grip, (from) => grabLine(state.reading.lines[index], from));
  }
}

function placeCaption() {
  const [left, , right, top] = model.caption;
  Object.assign(byId("caption").style, {
    left: percent(left, pageWidth),
    width: percent(right - left, pageWidth),
    top: percent(pageHeight - top, pageHeight),
  });
}

function addResetButton(start, index) {
  const letter = String.fromCharCode("a".charCodeAt(0) + index);
  const words = model.starts.length > 1 ? `${model.words.reset} (${letter})` : model.words.reset;
  const button = add(byId("tools"), "button", {}, words);
  button.addEventListener("click", () => {
    startFrom(start);
    keepInAddress();
  });
  byId("print").before(button);
}

// What is in the middle of the view stays there.
function enlarge(steps) {
  const desk = byId("desk");
  const across = (desk.scrollLeft + desk.clientWidth / 2) / desk.scrollWidth;
  const down = (desk.scrollTop + desk.clientHeight / 2) / desk.scrollHeight;
  state.enlargement = clamp(state.enlargement + steps, 0, ENLARGEMENTS.length - 1);
  desk.style.setProperty("--enlarge", ENLARGEMENTS[state.enlargement]);
  desk.scrollLeft = across * desk.scrollWidth - desk.clientWidth / 2;
  desk.scrollTop = down * desk.scrollHeight - desk.clientHeight / 2;
}

function build() {
  model.variables.forEach(addRow);
  for (const [name, carrier] of reader.carriers) {
    if (carrier.kind !== "pivot") addHandle(name, carrier);
  }
  add(byId("overlay"), "g", { id: "drawing" });
  addGrips();
  placeCaption();
  model.starts.forEach(addResetButton);
  byId("sheet").addEventListener("pointerdown", (event) => (state.pressed = event.target));
  byId("sheet").addEventListener("click", tapScale);
  byId("smaller").addEventListener("click", () => enlarge(-1));
  byId("larger").addEventListener("click", () => enlarge(1));
  byId("print").addEventListener("click", () => print());
  state.address = new Address(showAddress);
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, () => state.address.finish());
}

build();
