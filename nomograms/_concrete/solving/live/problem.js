// The form, and the page's start.

const boxes = new Map();

const typedValues = () =>
  Object.fromEntries([...boxes].map(([name, { box }]) => [name, box.value]).filter(([, text]) => text.trim()));

function update(typed = typedValues()) {
  const answer = solver.solve(typed);
  for (const [name, { box, echo, input }] of boxes) {
    const { value, fault } = answer.parsed[name] ?? {};
    const isPlain = value === undefined || (Number(box.value) && input.unit !== "%");
    box.ariaInvalid = Boolean(fault);
    echo.textContent = isPlain || box.list ? input.unit : `= ${amount(name, input, value)}`;
  }
  if (model.switches.includes("ds")) {
    const { box, input } = boxes.get("d");
    const unknown = input.isRequired ? "" : model.words.optional;
    box.placeholder = answer.given?.d ? figures(answer.given.d / input.size) : unknown;
  }
  // Folded away, a value still shows that it is there.
  const rare = model.inputs.filter(({ name }) => !model.usual.includes(name));
  const inForce = rare.filter(({ name }) => name in typed || name === "n");
  const folded = inForce.map(({ name }) => `${name} = ${typed[name] ?? model.defaults.n}`);
  byId("folded").textContent = folded.join(", ");
  showVerdict(answer);
  showSummary(answer);
  showFindings(answer, typed);
  showResults(answer);
  showSteps(answer);
}

function fill(typed) {
  for (const [name, { box }] of boxes) box.value = typed[name] ?? "";
  if (Object.keys(typedValues()).some((name) => !model.usual.includes(name))) byId("more").open = true;
  update(typed);
}

function addInput(parent, input) {
  const { name, words } = input;
  const label = add(parent, "label");
  add(label, "span", "name", made("b", "", name), " ", set(model.variables[name].label));
  const usual = model.defaults[name];
  const box = Object.assign(add(label, "input"), { name, autocomplete: "off", spellcheck: false });
  Object.assign(box, { autocapitalize: "off", enterKeyHint: "next" });
  box.setAttribute("autocorrect", "off");
  if (usual !== undefined) box.placeholder = amount(name, { ...input, unit: input.unit === "%" ? "%" : "" }, usual);
  else if (!input.isRequired) box.placeholder = { nc: "n", displace: "no" }[name] ?? model.words.optional;
  if (Object.keys(words).length) {
    const list = Object.assign(add(label, "datalist"), { id: `words-${name}` });
    for (const word of Object.keys(words)) add(list, "option", "", word);
    box.setAttribute("list", list.id);
  }
  boxes.set(name, { box, input, echo: add(label, "span", "echo") });
}

async function start() {
  const bytes = Uint8Array.from(atob(byId("model").textContent), (c) => c.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  model = await new Response(stream).json();
  solver = new Solver(model);
  add(document.head, "style", "", model.book.fonts);
  for (const name of model.usual) addInput(byId("usual"), model.inputs.find((input) => input.name === name));
  for (const input of model.inputs) if (!boxes.has(input.name)) addInput(byId("rare"), input);
  byId("more").hidden = !byId("rare").children.length;
  const address = new Address((pairs) => fill(pairs.length ? Object.fromEntries(pairs) : model.start));
  const keep = () => {
    const pairs = Object.entries(typedValues());
    // An empty address would stand for the values that the page was written with.
    address.keep(pairs.length ? pairs : [[model.inputs[0].name, ""]]);
  };
  byId("inputs").addEventListener("input", () => {
    keep();
    update();
  });
  byId("inputs").addEventListener("change", () => address.finish());
  for (const [id, typed] of [["example", model.example], ["clear", {}]]) {
    byId(id).addEventListener("click", () => {
      fill(typed);
      keep();
      address.finish();
    });
  }
}

start();
