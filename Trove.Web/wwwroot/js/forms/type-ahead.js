// After "Save and add another", quick hands and barcode scanners go on before the next form is there. This holds their keys for it.
let held = "";
let holding;

function onKey(event) {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const text = { Tab: "\t", Enter: "" }[event.key] ?? ([...event.key].length === 1 ? event.key : null);
  if (event.key === "Escape") {
    drop();
  } else if (!isCommand && (text !== null || event.key === "Backspace")) {
    held = text === null ? [...held].slice(0, -1).join("") : held + text;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

export function hold() {
  if (!holding) {
    holding = new AbortController();
    const listening = { capture: true, signal: holding.signal };
    addEventListener("keydown", onKey, listening);
    ["pointerdown", "popstate"].forEach((type) => addEventListener(type, drop, listening));
  }
}

export function drop() {
  holding?.abort();
  [holding, held] = [undefined, ""];
}

/** Types the keys into the box that has the focus, and goes on to the next control at each Tab. */
export function release(form) {
  const parts = held.split("\t");
  drop();
  for (const [place, text] of parts.entries()) {
    if (place > 0) {
      const stops = [...form.querySelectorAll("input, select, textarea, button, a[href]")].filter(
        (control) => control.tabIndex >= 0 && !control.disabled && control.getClientRects().length > 0,
      );
      stops[stops.indexOf(document.activeElement) + 1]?.focus();
    }
    if (text) {
      document.execCommand("insertText", false, text);
    }
  }
}
