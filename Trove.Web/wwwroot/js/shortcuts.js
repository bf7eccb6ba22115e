// Any element with data-shortcut="e" or "mod+s" is clicked by that key, or focused if it takes text.
// The "?" sheet lists each one's data-shortcut-label.
(() => {
  const sheet = document.getElementById("shortcut-sheet");
  const keyNames = { mod: /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘" : "Ctrl", arrowleft: "←", arrowright: "→", escape: "Esc" };
  const takesText = (element) => element.matches("textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])");

  // Of two with one key the later wins, so a page's shortcut replaces the top bar's.
  const shortcutsIn = (scope) =>
    new Map(
      [...scope.querySelectorAll("[data-shortcut]:not(:disabled)")].map((element) => [element.dataset.shortcut.toLowerCase(), element]),
    );

  function keysOf(event) {
    // Shift is part of typing a sign such as "?".
    const shift = event.shiftKey && /^[a-z]/i.test(event.key);
    return `${event.ctrlKey || event.metaKey ? "mod+" : ""}${shift ? "shift+" : ""}${event.key.toLowerCase()}`;
  }

  addEventListener("keydown", (event) => {
    if (!event.key || event.defaultPrevented || event.isComposing || event.altKey) {
      return;
    }
    const keys = keysOf(event);
    const typing = takesText(event.target);
    const element = shortcutsIn([...document.querySelectorAll("dialog:modal")].at(-1) ?? document).get(keys);
    if (!element || (typing && !keys.startsWith("mod+"))) {
      return;
    }
    event.preventDefault();
    if (takesText(element)) {
      element.focus();
      element.select?.();
      return;
    }
    if (typing) {
      // Leaving the box sends what was typed in it, which a save must not miss.
      event.target.blur();
      event.target.focus();
    }
    element.click();
  });

  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };

  addEventListener("click", (event) => {
    if (event.target.closest("[data-show-shortcuts]")) {
      const rows = [...shortcutsIn(document)].flatMap(([keys, element]) => [
        make("dt", element.dataset.shortcutLabel ?? element.textContent),
        make("dd", ...keys.split("+").map((key) => make("kbd", keyNames[key] ?? key[0].toUpperCase() + key.slice(1)))),
      ]);
      sheet.querySelector("dl").replaceChildren(...rows);
      sheet.showModal();
    }
  });
})();
