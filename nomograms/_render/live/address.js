// The page's values, kept after the # of its address. Each finished edit is one step of history.

class Address {
  // `show` gets the values of the address as pairs, now and after Back or Forward.
  constructor(show) {
    const arrive = () => {
      this.isEditing = false;
      show([...new URLSearchParams(location.hash.slice(1))]);
    };
    addEventListener("hashchange", arrive);
    arrive();
  }

  keep(pairs) {
    const hash = `#${new URLSearchParams(pairs)}`;
    if (hash === location.hash) return;
    try {
      history[this.isEditing ? "replaceState" : "pushState"](null, "", hash);
      this.isEditing = true;
    } catch {
      // Safari refuses changes that come too fast. The next one carries all the values.
    }
  }

  finish() {
    this.isEditing = false;
  }
}
