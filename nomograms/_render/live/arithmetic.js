// Expression trees, as trees.py writes them. What is unknown is NaN.
// Each operation means what it does in _expressions/operations.py.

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
  "^": Math.pow,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  isclose: isClose,
  equal: (a, b) => +a === +b,
  not_equal: (a, b) => +a !== +b,
  and: (...all) => all.every(Boolean),
  or: (...all) => all.some(Boolean),
  not: (a) => !a,
  isfinite: (a) => Number.isFinite(+a),
  isnan: Number.isNaN,
  where: (holds, yes, no) => (holds ? yes : no),
  fmin: ofKnown(Math.min),
  fmax: ofKnown(Math.max),
  minimum: Math.min,
  maximum: Math.max,
  clip: clamp,
  positive: (a) => +a,
  negative: (a) => -a,
  reciprocal: (a) => 1 / a,
  square: (a) => a * a,
  radians: (a) => (a * Math.PI) / 180,
  degrees: (a) => (a * 180) / Math.PI,
  row: (...all) => all,
  isin: (a, row) => row.includes(a),
  digitize: (a, row) => row.filter((edge) => !(edge > a)).length,
  interp: (a, from, to) => (Number.isNaN(a) ? a : valueAt(to, placeOf(from, a))),
};
const FROM_MATH = `abs floor ceil sqrt cbrt hypot exp expm1 log log1p log2 log10
  sin cos tan arcsin arccos arctan arctan2 sinh cosh tanh arcsinh arccosh arctanh`;
for (const name of FROM_MATH.split(/\s+/)) OPERATIONS[name] = Math[name.replace("arc", "a")];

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
