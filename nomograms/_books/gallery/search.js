// Shows the tasks and plates in which every typed word begins some word.

const box = document.getElementById("search");
const SMALL_WORDS = new Set(["a", "an", "the", "of", "for", "in", "on", "to", "and", "my"]);
// Chinese has no spaces, so each character is a word. A plate's number is one word, and the "T-"
// of a T-beam keeps its hyphen, or it would find every word with that initial.
const wordsOf = (text) =>
  text.toLowerCase().match(/\p{sc=Han}|\b[a-z]-|\d+(?:\.\d*|[a-z])?|[^\P{L}\p{sc=Han}]+/gu) ?? [];
const items = [...document.querySelectorAll("[data-words]")].map((element) => ({
  element,
  words: wordsOf(element.dataset.words),
}));

function filter() {
  const typed = wordsOf(box.value)
    .filter((word) => !SMALL_WORDS.has(word))
    .map((word) => word.replace(/(?<=ss)es$|(?<=..[^s])s$/, ""));
  for (const { element, words } of items) {
    element.hidden = !typed.every((start) => words.some((word) => word.startsWith(start)));
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector("[data-words]:not([hidden])");
  }
  document.getElementById("chapters").hidden = typed.length > 0;
  const count = items.filter(({ element }) => !element.hidden).length;
  const found = count ? `${count} found` : "Nothing found. Try fewer words.";
  document.getElementById("found").textContent = typed.length ? found : "";
}

// The words stay in the address, so that Back returns to the same list.
box.addEventListener("input", () => {
  filter();
  history.replaceState(null, "", `#${box.value && new URLSearchParams({ q: box.value })}`);
});
box.value = new URLSearchParams(location.hash.slice(1)).get("q") ?? "";
box.hidden = false;
filter();
