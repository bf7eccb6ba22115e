// Results arrive after the address has changed, too late for the browser to put the page back where it was.
// A page marks its results with data-results, whose value changes whenever they do.
(() => {
  const places = new Map();
  let shown = null;
  let isReturning = false;

  addEventListener("popstate", () => (isReturning = true));
  for (const action of ["pointerdown", "keydown"]) {
    addEventListener(action, () => {
      isReturning = false;
      if (shown !== null) {
        places.set(shown, scrollY);
      }
    });
  }

  new MutationObserver(() => {
    const results = document.querySelector("[data-results]");
    const now = results?.dataset.results ?? null;
    if (now === shown) {
      return;
    }
    const wasShowing = shown !== null;
    shown = now;
    if (results && isReturning) {
      scrollTo(0, places.get(now) ?? 0);
    } else if (results && wasShowing && results.getBoundingClientRect().top < 0) {
      results.scrollIntoView();
    }
    results?.querySelector("[data-results-scroll]")?.scrollTo({ top: 0 });
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-results"] });
})();
