// What is given on a chart's page, and what is read from it.
// Nobody chooses a plan: the values that were set last are the given ones.

const byId = (id) => document.getElementById(id);
const model = JSON.parse(byId("model").textContent, (_, item) => (item?.["∞"] ? Infinity : item));
const reader = model.tally ? new Adder(model) : new Reader(model);
const [pageWidth, pageHeight] = model.paper;

const rows = new Map(); // by variable: its { row, box } in the panel
const handles = new Map(); // by carrier: its ring on the sheet
const state = {
  order: [], // the variables, the last set first
  values: new Map(), // each one's last good value
  plan: null,
  reading: null,
  address: null,
  remark: null, // what the status says
  pressed: null, // the element on which the pointer last went down
  isDragging: false,
  enlargement: 0,
};

const isGiven = (name) => state.plan.given.includes(name);

function putFirst(names) {
  state.order = [...new Set([...names, ...state.order])];
}

// Take the plan that gives the variables set last, but not `sought`.
function replan(sought) {
  // A variable outweighs all those that were set before it, together.
  const weightOf = (name) => 2 ** -state.order.indexOf(name);
  const recency = (plan) => plan.given.reduce((sum, name) => sum + weightOf(name), 0);
  const plans = model.plans.filter((plan) => !plan.given.includes(sought));
  state.plan = least(plans, (plan) => -recency(plan));
  putFirst(state.order.filter(isGiven));
}

// Read again, and show it. The box that is being `typedIn` keeps its text.
function update(typedIn) {
  state.reading = reader.read(state.plan, state.values);
  for (const [name, value] of state.reading.values) {
    if (isGiven(name)) continue;
    state.reading.values.set(name, stepFor(name, value));
    state.values.set(name, existing(name, stepFor(name, value)));
  }
  showValues(typedIn);
  showMessages();
  showLines();
  showHandles();
}

function give(values, typedIn) {
  putFirst(values.keys());
  for (const [name, value] of values) state.values.set(name, value);
  replan();
  update(typedIn);
  if (!state.isDragging) keepInAddress();
}

function giveRounded(values) {
  give(new Map([...values].map(([name, value]) => [name, existing(name, value)])));
}

function startFrom({ order, values }) {
  state.order = order;
  state.values = new Map();
  order.forEach((name, index) => {
    const value = values[index];
    // A value converted from other units has more figures than a scale can show.
    const isRound = Number(value.toPrecision(6)) === value || reader.variables.get(name).notation;
    state.values.set(name, isRound ? value : existing(name, value));
  });
  replan();
  update();
}

function keepInAddress() {
  const textOf = (name) => {
    const value = state.values.get(name);
    if (Number.isNaN(value)) return rows.get(name).box.value; // as it was typed
    if (reader.variables.get(name).notation) return wordFor(name, value) ?? shown(name, value);
    return wordFor(name, value) ?? asNumber(name, value);
  };
  state.address.keep(state.order.filter(isGiven).map((name) => [name, textOf(name)]));
}

// The address holds the given values. Any that it lacks come from the first start.
function showAddress(pairs) {
  startFrom(model.starts[0]);
  const known = pairs.filter(([name]) => rows.has(name));
  for (const [name, text] of known) {
    rows.get(name).box.value = text;
    state.values.set(name, parsed(name, text).value);
  }
  putFirst(known.map(([name]) => name));
  replan();
  update();
}
