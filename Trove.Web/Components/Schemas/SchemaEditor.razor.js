import { completeFormulas } from "./Settings/FormulaSetting.razor.js";
import { makeSortable } from "./Outline/SortHandle.razor.js";

const isOffline = () => document.getElementById("components-reconnect-modal").hasAttribute("data-state");
const send = (box, type) => box.dispatchEvent(new Event(type, { bubbles: true }));

/** Wires the editor up, and gives the unsaved work that this tab kept, if any. */
export function start(root, editor, key) {
  if (!root) {
    return null;
  }
  makeSortable(root, (...move) => editor.invokeMethodAsync("Move", ...move));
  completeFormulas(root);
  addOptionsOnEnter(root);
  resendAfterReconnecting(root);
  followInPreview(root);

  // What is removed hands the focus on, or a keyboard would start again from the top of the page.
  root.addEventListener("click", ({ target }) => {
    const item = target.closest("[data-removes]")?.closest("[data-sort-item]");
    const next = item?.nextElementSibling ?? item?.parentElement.nextElementSibling;
    (next?.querySelector("button") ?? next)?.focus({ preventScroll: true });
  });

  // A new field's name is a stand-in, to be typed over.
  root.addEventListener("focusin", ({ target }) => {
    if (target.matches(".inline[autofocus]")) {
      target.select();
      target.closest("li").scrollIntoView({ block: "nearest" });
    }
  });
  try {
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

export function keep(key, work) {
  try {
    sessionStorage.removeItem(key);
    if (work) {
      sessionStorage.setItem(key, work);
    }
  } catch {
    // Storage is off or full. The server still holds the draft, and a reload asks first.
  }
}

export function showProblem(root) {
  const box = root.querySelector(".outline [aria-invalid=true]") ?? root.querySelector(".outline [data-wrong] input");
  box?.focus({ preventScroll: true });
  box?.scrollIntoView({ block: "center" });
}

// The preview scrolls by itself, to the field that is being worked on.
function followInPreview(root) {
  const preview = root.querySelector("aside");
  root.addEventListener("focusin", ({ target }) => {
    const id = target.closest("[data-field-name]")?.dataset.sortItem;
    const field = id && preview.querySelector(`[data-field="${CSS.escape(id)}"]`)?.getBoundingClientRect();
    const frame = preview.getBoundingClientRect();
    if (field && (field.top < frame.top || field.bottom > Math.min(frame.bottom, innerHeight))) {
      const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
      preview.scrollBy({ top: field.top - frame.top - frame.height / 3, behavior: calm ? "instant" : "smooth" });
    }
  });
}

// The box is emptied here and not by the server, so that the next option can be typed at once.
function addOptionsOnEnter(root) {
  const adds = (box) => box.matches("[data-add-options]") && !isOffline();
  root.addEventListener("keydown", (event) => {
    if (adds(event.target) && event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      send(event.target, "change");
    }
  });
  root.addEventListener("input", ({ target }) => adds(target) && target.value.includes("\n") && send(target, "change"));
  root.addEventListener("change", ({ target }) => adds(target) && (target.value = ""));
}

// A loss is noticed late, so the box that was typed in last is sent again too.
function resendAfterReconnecting(root) {
  const unsent = new Set();
  root.addEventListener("input", ({ target }) => {
    if (!isOffline()) {
      unsent.clear();
    }
    unsent.add(target);
  });
  addEventListener("trove:reconnected", function resend() {
    if (!root.isConnected) {
      removeEventListener("trove:reconnected", resend);
    }
    for (const box of [...unsent].filter((each) => each.isConnected)) {
      send(box, "input");
      send(box, "change");
    }
  });
}
