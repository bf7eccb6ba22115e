// Completes field names and functions at the caret. It runs here so that it keeps up with typing.
const mostShown = 7;
const fold = (text) => text.normalize("NFD").replace(/\p{M}|[[\]]/gu, "").toLowerCase();

/** The name that is being typed at the end of some text: "pri", "[Play Ti" or "[Play Time].m". Empty inside quotes. */
function nameAtEnd(text) {
  const tokens = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|\d[\w.]*|(\[(?:[^\]]|\]\])*(?:\](?:\.\p{L}*)?)?|[\p{L}_][\p{L}\p{M}\p{N}_.]*)|./gsu;
  return [...text.matchAll(tokens)].at(-1)?.[1] ?? "";
}

function completionsFor(typed, all) {
  const wanted = fold(typed);
  const offered = all.filter((each) => each.isMember === wanted.includes(".") || (!each.isMember && fold(each.text).includes(".")));
  const starting = offered.filter((each) => fold(each.text).startsWith(wanted));
  const found = [...new Set([...starting, ...offered.filter((each) => fold(each.text).includes(` ${wanted}`))])];
  return found.length === 1 && found[0].text === typed ? [] : found.slice(0, mostShown);
}

export function completeFormulas(root) {
  const box = () => root.querySelector("[data-completions]");
  const list = () => document.getElementById(box().getAttribute("aria-controls"));
  let shown = [];
  let active = 0;
  let typed = "";

  function show(completions, index = 0) {
    [shown, active] = [completions, index];
    list().hidden = shown.length === 0;
    list().replaceChildren(...shown.map(option));
    if (shown.length > 0) {
      box().setAttribute("aria-activedescendant", `completion-${active}`);
    } else {
      box().removeAttribute("aria-activedescendant");
    }
  }

  function option(completion, index) {
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const row = make("li", { id: `completion-${index}`, onclick: () => insert(completion.text, typed.length) });
    row.setAttribute("role", "option");
    row.setAttribute("aria-selected", index === active);
    row.append(make("code", { textContent: completion.label }), make("span", { textContent: completion.detail, className: "hint" }));
    return row;
  }

  function insert(text, replacing = 0) {
    box().focus();
    box().setRangeText(text, box().selectionStart - replacing, box().selectionEnd, "end");
    box().dispatchEvent(new Event("input", { bubbles: true }));
  }

  root.addEventListener("input", (event) => {
    if (event.target === box()) {
      typed = event.isTrusted ? nameAtEnd(box().value.slice(0, box().selectionStart)) : "";
      show(typed ? completionsFor(typed, JSON.parse(box().dataset.completions)) : []);
    }
  });

  root.addEventListener("keydown", (event) => {
    if (event.target !== box() || list().hidden || event.isComposing) {
      return;
    }
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (by) {
      event.preventDefault();
      show(shown, (active + by + shown.length) % shown.length);
    } else if (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey)) {
      event.preventDefault();
      insert(shown[active].text, typed.length);
    } else if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) {
      show([]);
    }
  });

  // The box keeps the focus, and its caret, while something is picked.
  root.addEventListener("mousedown", (event) => event.target.closest("[data-insert], #formula-completions") && event.preventDefault());
  root.addEventListener("focusout", ({ target }) => target === box() && show([]));
  root.addEventListener("click", ({ target }) => {
    if (target.matches("[data-insert]")) {
      insert(target.dataset.insert);
    } else if (target === box()) {
      show([]);
    }
  });
}
