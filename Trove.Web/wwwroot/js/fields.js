// The field editors' keys and focus: suggestion lists, and Enter and the buttons in a list of values.
(() => {
  const isBox = (element) => element.matches?.("[data-combobox] > [role=combobox]");
  const listOf = (box) => box.nextElementSibling;
  const activeIn = (box) => listOf(box).querySelector("[aria-selected=true]");
  const isOffline = () => document.querySelector("#components-reconnect-modal[data-state]") !== null;
  const isOpen = (box) => box.ariaExpanded === "true" && listOf(box).childElementCount > 0;

  function activate(box, option) {
    activeIn(box)?.removeAttribute("aria-selected");
    box.removeAttribute("aria-activedescendant");
    if (option) {
      option.ariaSelected = "true";
      box.setAttribute("aria-activedescendant", option.id);
      option.scrollIntoView({ block: "nearest" });
    }
  }

  function open(box, shown) {
    box.ariaExpanded = shown;
    activate(box, null);
  }

  function send(input, value, type) {
    input.value = value;
    input.dispatchEvent(new Event(type, { bubbles: true }));
  }

  // Each box's picks, in order. data-picked says how many of them the server has had.
  const picks = new WeakMap();
  const unheard = (picked) => [...(picks.get(picked) ?? []).entries()].slice(Number(picked.dataset.picked));

  function showUnheard(picked) {
    const values = unheard(picked).map(([, value]) => value);
    picked.dataset.unheard = JSON.stringify(values);
    picked.parentElement.dataset.waiting = values.join(", ");
  }

  function sendPicks(picked) {
    showUnheard(picked);
    if (!isOffline()) {
      unheard(picked).forEach(([index, value]) => send(picked, `${index + 1}:${value}`, "change"));
    }
  }

  addEventListener("trove:reconnected", () => document.querySelectorAll("[data-picked]").forEach(sendPicks));

  // The box is emptied here and not by the server, whose answer could arrive in the middle of the next word.
  function pick(box, value) {
    const picked = box.parentElement.querySelector("[data-picked]");
    if (picked) {
      holdFocus(box, true);
      picks.set(picked, [...(picks.get(picked) ?? []), value]);
      send(box, "", "input");
      sendPicks(picked);
    } else {
      send(box, value, "input");
    }
    open(box, false);
  }

  function onBoxKey(event, box) {
    const options = [...listOf(box).children];
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const at = options.indexOf(activeIn(box));
      box.ariaExpanded = true;
      activate(box, options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1));
    } else if (event.key === "Escape" && isOpen(box)) {
      open(box, false);
    } else if (event.key === "Enter" && activeIn(box)) {
      pick(box, activeIn(box).dataset.value);
    } else if (event.key === "Enter" && box.value && "strict" in box.parentElement.dataset && box.ariaExpanded === "true") {
      // Offers that were made for earlier text are not taken.
      const best = options.find((option) => option.dataset.value === box.value) ?? options[0];
      if (best && listOf(box).dataset.for === box.value) {
        pick(box, best.dataset.value);
      }
    } else if (event.key === "Enter" && box.parentElement.querySelector("[data-picked]")) {
      if (box.value) {
        pick(box, box.value);
      }
    } else {
      return;
    }
    event.preventDefault();
  }

  addEventListener("keydown", (event) => {
    const { target } = event;
    if (event.isComposing || event.ctrlKey || event.metaKey) {
      return;
    }
    if (isBox(target)) {
      onBoxKey(event, target);
    }
    if (event.key === "Enter" && !event.defaultPrevented && target.matches("[data-list] input")) {
      event.preventDefault();
      const boxes = [...target.closest("[data-list]").querySelectorAll("[data-box]:not([type=checkbox])")];
      boxes.find((box) => target.compareDocumentPosition(box) & Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
    }
  });

  addEventListener("beforeinput", (event) => {
    if (event.data === "," && event.target.matches("[data-comma-picks]")) {
      event.preventDefault();
      pick(event.target, event.target.value);
    }
  });

  addEventListener("input", ({ target, isTrusted }) => isTrusted && isBox(target) && open(target, true));
  addEventListener("focusout", ({ target }) => isBox(target) && open(target, false));
  addEventListener("mousedown", (event) => event.target.closest("[data-combobox] > ul") && event.preventDefault());

  // A button that moves or removes its own row loses the focus, which would send a keyboard back to the top of the page.
  // After a tap no other box takes it, because that would raise the phone's keyboard.
  let held;
  const holdFocus = (element, passesOn) => (held = { element, field: passesOn ? element.closest("[data-field]") : null });

  addEventListener("focusin", ({ target }) => (held = target === held?.element ? held : null));
  addEventListener("click", ({ target, detail: clicks }) => {
    held = null;
    const option = target.closest("[data-combobox] [role=option]");
    if (option) {
      pick(option.parentElement.previousElementSibling, option.dataset.value);
    } else if (isBox(target)) {
      open(target, true);
    } else if (target.closest("[data-keep-focus] button")) {
      holdFocus(target.closest("button"), clicks === 0);
    }
  });

  new MutationObserver((records) => {
    if (held && document.activeElement === document.body) {
      const rest = held.field?.querySelectorAll("input:not([type=hidden], :disabled), select, textarea, .chosen button") ?? [];
      (held.element.isConnected ? held.element : [...rest].at(-1))?.focus({ preventScroll: true });
      held = null;
    }
    for (const { target, attributeName } of records) {
      if (attributeName === "data-picked") {
        showUnheard(target);
      } else if (attributeName === "data-for") {
        target.scrollIntoView({ block: "nearest" });
      }
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["data-picked", "data-for"] });
})();
