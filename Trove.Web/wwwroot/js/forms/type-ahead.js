// After "Save and add another", quick hands and barcode scanners go on before the next form is there. This holds their keys for it.
let held = "";
let holding;

function onKey(event) {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const text = event.key === "Tab" || event.key === "Enter" ? " " : [...event.key].length === 1 ? event.key : null;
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

/** Types the keys into the box that has the focus. */
export function release() {
  const text = held.trimStart();
  drop();
  if (text) {
    document.execCommand("insertText", false, text);
  }
}
