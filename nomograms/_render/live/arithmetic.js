// Expression trees, as _routes/arithmetic.py and tracing.py write them. What is unknown is NaN.

const isClose = (a, b, share = 1e-5) => Math.abs(a - b) <= 1e-8 + share * Math.abs(b);
const ofKnown = (choose) => (...all) => {
  const known = all.filter((value) => !Number.isNaN(value));
  return known.length ? choose(...known) : NaN;
};

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": isClose,
  equal: (a, b) => +a === +b,
  not_equal: (a, b) => +a !== +b,
  and: (...all) => all.every(Boolean),
  or: (...all) => all.some(Boolean),
  not: (a) => !a,
  given: (a) => Number.isFinite(+a),
  isnan: Number.isNaN,
  where: (holds, yes, no) => (holds ? yes : no),
  min: ofKnown(Math.min),
  max: ofKnown(Math.max),
  minimum: Math.min,
  maximum: Math.max,
  clip: clamp,
  negative: (a) => -a,
  power: Math.pow,
  radians: (a) => (a * Math.PI) / 180,
  row: (...all) => all,
  isin: (a, row) => row.includes(a),
  digitize: (a, row) => row.filter((edge) => !(edge > a)).length,
  interp: (a, from, to) => (Number.isNaN(a) ? a : valueAt(to, placeOf(from, a))),
};
for (const name of "abs sqrt floor ceil log exp sin cos tan hypot".split(" ")) {
  OPERATIONS[name] = Math[name];
}

function evaluate(tree, values) {
  if (typeof tree === "number") return tree;
  if (typeof tree === "string") return values[tree] ?? NaN;
  return OPERATIONS[tree[0]](...tree.slice(1).map((operand) => evaluate(operand, values)));
}

function namesIn(tree) {
  if (typeof tree === "number") return [];
  return typeof tree === "string" ? [tree] : [...new Set(tree.slice(1).flatMap(namesIn))];
}

// The truths that a condition takes while each value strays by up to its margin.
function truthsWithin(tree, values, margins) {
  let corners = [values];
  for (const name of namesIn(tree).filter((name) => margins[name])) {
    const strayed = (corner, by) => ({ ...corner, [name]: values[name] + by * margins[name] });
    corners = corners.flatMap((corner) => [-1, 0, 1].map((by) => strayed(corner, by)));
  }
  return new Set(corners.map((corner) => Boolean(evaluate(tree, corner))));
}

// The nudge rounds a half up, as people do, whatever the last binary digit.
const toFigures = (value, figures) => Number((value * (1 + 1e-12)).toPrecision(figures));
