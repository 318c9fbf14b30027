"use strict";
// Points, polylines and meshes. A point is [x, y], and a line is { start, way }.
// A point that is missing is null or undefined.

const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
const minus = (a, b) => plus(a, b, -1);
const between = (a, b, share) => a && b && plus(a, minus(b, a), share);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const distance = (a, b) => Math.hypot(...minus(a, b));
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// How many of a line's `way` lead from its start to the foot of a point.
const shareAlong = ({ start, way }, point) => dot(way, minus(point, start)) / dot(way, way) || 0;

// The first of the cheapest items; undefined if there are none.
function least(items, cost) {
  return items.reduce((best, item) => (cost(item) < cost(best) ? item : best), items[0]);
}

// The two ends of the piece of a line that reaches the feet of all the points.
function spanning(line, points) {
  const shares = points.map((point) => shareAlong(line, point));
  const ends = [Math.min(...shares), Math.max(...shares)];
  return ends.map((share) => plus(line.start, line.way, share));
}

// A place counts ticks, curves or vertices: 2.5 is half way from the third to the fourth.
// Returns the index of the interval that it lies in, and the share of the way through that.
function split(place, count) {
  const index = clamp(Math.ceil(place) - 1, 0, count - 2);
  return [index, place - index];
}

function placeOf(values, value) {
  const above = values.findIndex((tick) => tick >= value);
  const index = above < 0 ? values.length - 2 : Math.max(above - 1, 0);
  // Between the last number and infinity, a scale is even in the reciprocal.
  if (values[index + 1] === Infinity) return index + clamp(1 - values[index] / value, 0, 1);
  return index + clamp((value - values[index]) / (values[index + 1] - values[index]), 0, 1);
}

function valueAt(values, place) {
  const [index, share] = split(clamp(place, 0, values.length - 1), values.length);
  if (values[index + 1] === Infinity) return share > 0.998 ? Infinity : values[index] / (1 - share);
  return values[index] + share * (values[index + 1] - values[index]);
}

function pointAt(points, place) {
  const [index, share] = split(place, points.length);
  return between(points[index], points[index + 1], share);
}

// The place on a polyline that is nearest to a point, and how far away that is.
function nearestOn(points, point) {
  const options = points.slice(1).map((end, index) => {
    const start = points[index];
    const share = clamp(shareAlong({ start, way: minus(end, start) }, point), 0, 1);
    return { place: index + share, away: distance(point, between(start, end, share)) };
  });
  return least(options, (option) => option.away);
}

// Where a line crosses a polyline, in order; or else the vertex that it grazes.
function crossings(points, { start, way }, overshoot) {
  const offsetOf = (point) => (point ? cross(way, minus(point, start)) / Math.hypot(...way) : NaN);
  const offsets = points.map(offsetOf);
  const crossed = [];
  for (let index = 0; index + 1 < points.length; index++) {
    const [before, after] = [offsets[index], offsets[index + 1]];
    const changesSide = (before > 0) !== (after > 0);
    if (changesSide && !Number.isNaN(before + after)) {
      const share = before / (before - after);
      const point = between(points[index], points[index + 1], share);
      crossed.push({ place: index + share, point });
    }
  }
  if (crossed.length) return crossed;
  const gap = (index) => Math.abs(offsets[index]);
  const grazed = [...points.keys()].filter((index) => gap(index) <= overshoot);
  if (!grazed.length) return [];
  const place = least(grazed, gap);
  return [{ place, point: points[place] }];
}

// A field's `nodes` are the crossings of its curves. There is a row for each curve of its first
// variable (family 0), and a column for each curve of its second (family 1).
function curveOf({ nodes, values }, family, value) {
  const place = placeOf(values[family], value);
  if (family === 1) return nodes.map((row) => pointAt(row, place));
  const [row, share] = split(place, nodes.length);
  return nodes[row].map((node, column) => between(node, nodes[row + 1][column], share));
}

// The shares of the way down and along a cell that come nearest to a point.
// A Newton step moves the first. Then each is projected in turn, which keeps the pair right where
// one of them is held at a side of the cell.
function withinCell([corner, below, beside, opposite], point) {
  const at = (down, along) =>
    between(between(corner, below, down), between(beside, opposite, down), along);
  let [down, along] = [0.5, 0.5];
  const miss = () => minus(point, at(down, along));
  for (let turn = 0; turn < 8; turn++) {
    const wayDown = minus(at(1, along), at(0, along));
    const wayAlong = minus(at(down, 1), at(down, 0));
    // The tiny terms serve a cell that has collapsed to a line.
    const downSquared = dot(wayDown, wayDown) + 1e-9;
    const alongSquared = dot(wayAlong, wayAlong) + 1e-9;
    const skew = dot(wayDown, wayAlong);
    const determinant = downSquared * alongSquared - skew * skew;
    const step = (alongSquared * dot(wayDown, miss()) - skew * dot(wayAlong, miss())) / determinant;
    down = clamp(down + step, 0, 1);
    along = clamp(along + dot(wayAlong, miss()) / alongSquared, 0, 1);
    down = clamp(down + dot(wayDown, miss()) / downSquared, 0, 1);
  }
  return { down, along, away: distance(point, at(down, along)) };
}

// The pairs of places in a field within `reach` of a point, nearest first.
// A folded field has several.
function placesIn({ nodes }, point, reach) {
  const near = [];
  for (let row = 0; row + 1 < nodes.length; row++) {
    const [upper, lower] = [nodes[row], nodes[row + 1]];
    for (let column = 0; column + 1 < upper.length; column++) {
      const corners = [upper[column], lower[column], upper[column + 1], lower[column + 1]];
      if (!corners.every(Boolean)) continue;
      const size = Math.max(...corners.map((corner) => distance(corner, corners[0])));
      if (distance(point, corners[0]) > size + reach) continue;
      const { down, along, away } = withinCell(corners, point);
      if (away <= reach) near.push({ places: [row + down, column + along], away });
    }
  }
  return near.sort((a, b) => a.away - b.away);
}
