// The steps under the procedure's own numbers, as in _routes/calculation.py, and each plate once.

const ENLARGEMENTS = [1, 2, 3.5, 5];
const blanks = new Map();

// Of a trial, only the last turn; and of the procedures that were turned to, only the last.
function entriesOf(walk, isBorrowed = false) {
  const lastUse = walk.log.findLast((done) => done.walk);
  const written = new Set();
  const isNew = ({ part, found }) => {
    const key = JSON.stringify([part.text, found]);
    return !part.isDefinition || (!written.has(key) && written.add(key));
  };
  return walk.route.sections.flatMap((section) => {
    const all = walk.log.filter((done) => done.section === section);
    const turns = Math.max(0, ...all.map((done) => done.turn));
    const work = all.filter((done) => !done.turn || done.turn === turns).filter(isNew);
    const borrowed = work.includes(lastUse) ? entriesOf(lastUse.walk, true) : [];
    return work.length ? [{ section, work, turns, isBorrowed }, ...borrowed] : [];
  });
}

function lineOf(done) {
  const { part, holds, way, walk } = done;
  const isRead = () => part.kind !== "lookup" && !part.isRule;
  if (!holds) return made("span", "read", whyStopped(done, done.n));
  const found = made("span", "read", equalities(done.found, part.variables, isRead));
  const given = made("span", "given", startingFrom(done));
  if (walk) return said("byProcedure", set(walk.route.title), found);
  if (part.kind === "lookup") return said("byTable", given, found);
  if (way) return said("byPlate", set(model.book.plates[way.plate].number), given, found);
  const [target] = part.finds;
  const value = amount(target, part.variables[target], done.found[target], isRead());
  return part.uses.length ? [set(part.text), " = ", made("span", "read", value)] : found;
}

function addZoom(caption, frame, [width, height], [x, y]) {
  let level = 0;
  for (const [by, sign, label] of [[-1, "−", "smaller"], [1, "+", "larger"]]) {
    const button = Object.assign(add(caption, "button", "", sign), { ariaLabel: model.words[label] });
    button.addEventListener("click", () => {
      // From the whole sheet, go to the point that was read last.
      const middle = [
        (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth,
        (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight,
      ];
      const [across, down] = level ? middle : [x / width, 1 - y / height];
      level = clamp(level + by, 0, ENLARGEMENTS.length - 1);
      frame.firstChild.style.setProperty("--enlarge", ENLARGEMENTS[level]);
      frame.scrollLeft = across * frame.scrollWidth - frame.clientWidth / 2;
      frame.scrollTop = down * frame.scrollHeight - frame.clientHeight / 2;
    });
  }
}

function addPlate(parent, name, readings) {
  const { picture, title } = model.book.plates[name];
  if (!blanks.has(name)) blanks.set(name, blankPlate(picture));
  const laid = readings.map(({ way, reading, section }) => ({ ...reading, way, badge: section.number }));
  const lines = linesOn(solver.book.readers[name], picture.paper, laid, (value) => figures(value, true));
  const figure = add(parent, "figure");
  figure.dataset.plate = name;
  const caption = add(figure, "figcaption", "", made("span", "", set(title)));
  const frame = add(figure, "div", "frame", made("div", "sheet", blanks.get(name).cloneNode(true), lines));
  frame.style.aspectRatio = picture.paper.join("/");
  const last = laid.at(-1);
  addZoom(caption, frame, picture.paper, last.points.get(last.way.needed.at(-1)));
}

function showSteps({ journey, given, share }) {
  byId("working").hidden = !journey;
  for (const id of ["notes", "steps"]) byId(id).replaceChildren();
  if (!journey) return;
  byId("route").replaceChildren(...set(journey.route.title));
  const entries = entriesOf(journey);
  const readings = entries.flatMap(({ work }) => work.filter((done) => done.way));
  const drawnFor = readings.map(({ way }) => model.book.plates[way.plate].fixed.n).find(Boolean);
  if (drawnFor && drawnFor !== given.n) {
    add(byId("notes"), "p", "", said("otherN", figures(drawnFor), figures(given.n)));
  }
  if (share) add(byId("notes"), "p", "", said("otherLoads", share < 1 ? `1/${1 / share}` : share));
  for (const { section, work, turns, isBorrowed } of entries) {
    const item = add(byId("steps"), "li", isBorrowed ? "borrowed" : "");
    const heading = section.heading.join("") ? set(section.heading) : said("also");
    add(item, "h3", "", section.number ? made("span", "number", section.number) : "", heading);
    if (turns) add(item, "div", "small", said("lastTrial", turns));
    for (const done of work) add(item, "div", "", lineOf(done));
    // A plate follows the last step that reads it.
    for (const done of work.filter(({ way }) => way)) {
      const onPlate = readings.filter(({ way }) => way.plate === done.way.plate);
      if (onPlate.at(-1) === done) addPlate(item, done.way.plate, onPlate);
    }
  }
}
