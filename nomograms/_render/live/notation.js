// Times, and feet and inches, as text and back. This mirrors notation.py and typed_times.py.

// To a `step` in seconds or inches; or, if that is 0, as briefly as is exact.
function inNotation({ name, size, places }, value, step) {
  const exact = Math.abs(value) * size;
  const divides = (place) => Math.abs(exact / place - Math.round(exact / place)) < 1e-6;
  const place = step || (places.find(divides) ?? places.at(-1));
  const amount = Math.round(exact / place) * place;
  const sign = value < 0 && amount ? "−" : "";
  return sign + (name === "ft-in" ? feetAndInches(amount) : clock(name, amount, place));
}

function clock(name, amount, place) {
  const hundredths = Math.round(100 * amount);
  const minutes = Math.floor(hundredths / 6000);
  const decimals = Math.max(Math.round(-Math.log10(place)), 0);
  const seconds = ((hundredths % 6000) / 100).toFixed(decimals).replace(/^\d(?!\d)/, "0$&");
  if (name === "min:s") return `${minutes}:${seconds}`;
  const text = `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  return place === 60 ? text : `${text}:${seconds}`;
}

function feetAndInches(amount) {
  let below = 1;
  while ((amount * below) % 1) below *= 2;
  const part = below > 1 ? ` ${(amount % 1) * below}/${below}` : "";
  return `${Math.floor(amount / 12)}′${Math.floor(amount % 12)}${part}″`;
}

const CLOCK = /^\d+(:[0-5]\d){1,2}(\.\d+)?$/;
const TIME_IN_WORDS = /^(?=\d)(?:([\d.]+) ?h ?)?(?:([\d.]+) ?min ?)?(?:([\d.]+) ?s)?$/;
const FEET = /^(?=\d)(?:([\d.]+) ?(?:'|ft)[ -]*)?(?:([\d.]+)(?: (\d+)\/(\d+))? ?(?:"|''|in)?)?$/;

// NaN if normalised text is not in the notation.
function fromNotation({ name, size }, text) {
  const body = text.replace(/^-/, "").replace(/[′’]/g, "'").replaceAll("”", '"');
  const amount = name === "ft-in" ? inchesIn(body) : secondsIn(name, body);
  return (text.startsWith("-") ? -amount : amount) / size;
}

function inchesIn(text) {
  const match = FEET.exec(text);
  if (!match) return NaN;
  const [, feet = 0, inches = 0, above = 0, below = 1] = match;
  return feet && inches >= 12 ? NaN : 12 * feet + Number(inches) + above / below;
}

function secondsIn(name, text) {
  if (CLOCK.test(text)) {
    const parts = text.split(":");
    if (parts.length === 2 && name === "h:min:s") return NaN; // 3:30 may be hours or minutes
    const first = parts.length === 2 && name === "min:s" ? 60 : 3600;
    return parts.reduce((sum, part, place) => sum + (part * first) / 60 ** place, 0);
  }
  const match = TIME_IN_WORDS.exec(text);
  if (!match) return NaN;
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  return 3600 * hours + 60 * minutes + Number(seconds);
}
