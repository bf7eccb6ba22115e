// The keys and clicks of the search box's suggestions. They act on the text in the browser, so fast typing loses nothing.
(() => {
  const listOf = (box) => document.getElementById(box.getAttribute("aria-controls"));

  function highlight(box, option) {
    for (const each of listOf(box).children) {
      each.setAttribute("aria-selected", each === option);
    }
    if (option) {
      box.setAttribute("aria-activedescendant", option.id);
    } else {
      box.removeAttribute("aria-activedescendant");
    }
  }

  function accept(box, { dataset }) {
    // The places were worked out for the text as it was then.
    box.value = listOf(box).dataset.for;
    box.setRangeText(dataset.text, Number(dataset.start), Number(dataset.end), "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  document.addEventListener("keydown", (event) => {
    const box = event.target;
    if (!box.matches("[data-search-box]") || event.isComposing) {
      return;
    }
    const options = [...listOf(box).children];
    const at = options.findIndex((option) => option.getAttribute("aria-selected") === "true");
    if (options.length && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      highlight(box, options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1));
    } else if (at >= 0 && (event.key === "Enter" || event.key === "Tab")) {
      accept(box, options[at]);
    } else if (options.length && event.key === "Escape") {
      highlight(box, null);
      box.form.querySelector("[data-close]").click();
    } else if (event.key === "Escape") {
      box.blur();
    } else {
      return;
    }
    event.preventDefault();
  });

  document.addEventListener("input", ({ target }) => target.matches("[data-search-box]") && highlight(target, null));

  // On mousedown, and prevented, so that the box keeps the focus.
  document.addEventListener("mousedown", (event) => {
    const option = event.target.closest("[role=option]");
    const box = option?.closest("form")?.querySelector("[data-search-box]");
    if (box) {
      event.preventDefault();
      accept(box, option);
    }
  });

  window.trove = { ...window.trove, caretIn: (box) => box?.selectionStart ?? null };
})();
