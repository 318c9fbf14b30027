// Moving the straightedge: by dragging a point or a line, by tapping a scale, and by keys.

const GRAB_PX = 22;
const TICKS_BY_KEY = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

function pointerAt(event) {
  const box = byId("overlay").getBoundingClientRect();
  const mmPerPixel = pageWidth / box.width;
  const [across, down] = [event.clientX - box.left, event.clientY - box.top];
  return [across * mmPerPixel, pageHeight - down * mmPerPixel];
}

const grabReach = () => (GRAB_PX * pageWidth) / byId("overlay").getBoundingClientRect().width;

// A handle moves what is given on its carrier, or else makes its variables given.
function movedBy(carrier) {
  const given = carrier.variables.filter(isGiven);
  if (given.length) return given;
  return carrier.kind === "field" ? carrier.variables : carrier.variables.slice(0, 1);
}

// The values for a carrier's point nearest to `point`; none if that is far outside a field.
function valuesNear(carrier, point) {
  const names = movedBy(carrier);
  if (carrier.kind === "scale") return reader.readScale(carrier, point, names);
  const [nearest] = reader.readField(carrier, point, grabReach());
  return new Map(nearest ? names.map((name) => [name, nearest.values.get(name)]) : []);
}

// `grab` gets the point pressed, and returns what to do with each shift from it.
function makeDraggable(element, grab) {
  // Safari scrolls from a shape of a picture whatever its touch-action.
  element.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
  element.addEventListener("pointerdown", (press) => {
    if (press.button === 0) drag(press, grab);
  });
}

function drag(press, grab) {
  const from = pointerAt(press);
  const moveBy = grab(from);
  const listeners = new AbortController();
  const listen = (type, act) => {
    const ifSamePointer = (event) => event.pointerId === press.pointerId && act(event);
    addEventListener(type, ifSamePointer, { signal: listeners.signal });
  };
  const release = () => {
    listeners.abort();
    state.isDragging = false;
    keepInAddress();
  };
  state.isDragging = true;
  listen("pointermove", (event) => moveBy(minus(pointerAt(event), from)));
  listen("pointerup", release);
  listen("pointercancel", release);
}

// Handles may overlap: take the nearest, and a given one where two are about as near.
function grabPoint(from) {
  const { points } = state.reading;
  const reluctance = (name) => (handles.get(name).classList.contains("given") ? 0 : 1);
  const visible = [...handles.keys()].filter((name) => !handles.get(name).hidden);
  const grabbed = least(visible, (name) => distance(points.get(name), from) + reluctance(name));
  const carrier = reader.carriers.get(grabbed);
  return (shift) => giveRounded(valuesNear(carrier, plus(points.get(grabbed), shift)));
}

// A line slides on its given ends. If one end is held by another line, it turns about that.
function grabLine(line, from) {
  const { points } = state.reading;
  const isFree = (name) =>
    reader.carriers.get(name).variables.some(isGiven) &&
    !state.plan.moves.some((move) => move.target === name && move.lines.length);
  const hinge = points.get(line.ends.find((name) => !isFree(name)));
  return (shift) => {
    const moved = hinge
      ? { start: hinge, way: minus(plus(from, shift), hinge) }
      : { start: plus(line.start, shift), way: line.way };
    const values = [];
    for (const name of line.ends.filter(isFree)) {
      const carrier = reader.carriers.get(name);
      const point = pointAfterMove(carrier, points.get(name), moved);
      if (point) values.push(...valuesNear(carrier, point));
    }
    giveRounded(new Map(values));
  };
}

// The point of a moved line to which a carrier's point goes: on a scale, or anywhere in a field.
function pointAfterMove(carrier, before, line) {
  if (!carrier.line) return plus(line.start, line.way, shareAlong(line, before));
  const points = crossings(carrier.line, line, Infinity).map(({ point }) => point);
  return least(points, (point) => distance(point, before));
}

function tapScale(event) {
  // A drag ends in a click too.
  if (state.pressed?.closest(".handle, .grip") || !byId("lines").checked) return;
  const point = pointerAt(event);
  const scales = [...reader.carriers.values()].filter((carrier) => carrier.kind === "scale");
  const away = (scale) => nearestOn(scale.line, point).away;
  const nearest = least(scales, away);
  if (nearest && away(nearest) < grabReach() / 2) giveRounded(valuesNear(nearest, point));
}

function stepByKey(event, name) {
  const step = TICKS_BY_KEY[event.key];
  if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const { span, choices } = reader.variables.get(name);
  const ticks = choices ?? ticksOf(name);
  const place = placeOf(ticks, state.values.get(name)) || 0;
  let value;
  if (event.shiftKey && !choices) {
    value = rounded(name, valueAt(ticks, place + step / 10));
  } else {
    // From between two ticks, the first step goes to the next of them.
    const tickBehind = step > 0 ? Math.floor(place + 1e-6) : Math.ceil(place - 1e-6);
    value = Number(valueAt(ticks, tickBehind + step).toPrecision(12));
  }
  give(new Map([[name, clamp(value, ...span)]]));
}
