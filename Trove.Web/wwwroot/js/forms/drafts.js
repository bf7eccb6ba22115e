// Keeps what is typed in an item's form from being lost. The server holds the draft; this keeps a copy in the browser,
// with whatever the server has not heard of, and tells the server again after a lost connection.
import { banner, isOffline, whileShown } from "./lifetime.js";
import * as shelf from "./shelf.js";
import * as storage from "./storage.js";
import * as typeAhead from "./type-ahead.js";

const watched = ["data-kept", "data-unheard", "data-strays", "data-stage", "data-draft", "data-saves", "data-uuid"];

/** Lays what a box says now over the server's last word on its field. */
function overlay(field, box) {
  // A code is not what its entry holds, and only the server can read it.
  if (box.matches("[data-coded]")) {
    return;
  }

  const before = JSON.stringify(field.entries);
  const { tick, box: place } = box.dataset;
  if (tick !== undefined) {
    const chosen = field.entries.slice(0, -1);
    if (box.checked !== chosen.some(([text]) => text === tick)) {
      field.entries = [...(box.checked ? [...chosen, [tick]] : chosen.filter(([text]) => text !== tick)), field.entries.at(-1)];
    }
  } else if (box.type !== "radio" || box.checked) {
    const [entry, slot] = place.split("/");
    // Ticks may have moved the last entry, which is the one that a box beside them is for.
    field.entries.at(box.matches("[data-list] *") ? entry : -1)[slot] = box.type === "checkbox" && !box.checked ? "" : box.value;
  }
  if (box.matches("[data-adds]")) {
    const unheard = JSON.parse(box.parentElement.querySelector("[data-picked]").dataset.unheard ?? "[]");
    field.entries.splice(-1, 0, ...unheard.map((text) => [text]));
  }
  field.touched ||= JSON.stringify(field.entries) !== before;
}

function goTo(fault) {
  const choices = ["[aria-invalid=true]:not([role=radiogroup])", ".clash button", "input:checked", "input:enabled, select, textarea"];
  const control = fault?.matches("[data-field]") ? choices.map((choice) => fault.querySelector(choice)).find(Boolean) : fault;
  control?.focus({ preventScroll: true });
  fault?.scrollIntoView({ block: "center" });
}

function goToStart(form, isNew) {
  if (isNew) {
    scrollTo(0, 0);
    // On a phone the keyboard would cover the pictures, which is where most items start.
    if (matchMedia("(pointer: fine)").matches) {
      form.querySelector("[data-box]").focus({ preventScroll: true });
    }
  }

  const asked = new URLSearchParams(location.search).get("field");
  goTo([...form.querySelectorAll("[data-field]")].findLast((field) => field.dataset.field === asked));
}

export function start(form, isNew) {
  if (!form?.isConnected) {
    return { find: () => null };
  }

  const listening = { ...whileShown(form), capture: true };
  const typedIn = new Set();
  const offered = storage.otherKey(form);
  let key = storage.keyOf(form);
  let saves = form.dataset.saves;
  let isSaving = false;

  function keep() {
    if (key !== storage.keyOf(form)) {
      storage.remove(key);
      shelf.move(key, (key = storage.keyOf(form)));
    }
    if (form.dataset.stage === "closed") {
      storage.forget(key);
    } else if (form.dataset.stage === "open") {
      const fields = new Map([...form.querySelectorAll("[data-kept]")].map((editor) => [editor, JSON.parse(editor.dataset.kept)]));
      typedIn.forEach((box) => (box.isConnected ? overlay(fields.get(box.closest("[data-kept]")), box) : typedIn.delete(box)));
      const draft = { fields: [...fields.values()].filter((field) => field.touched), strays: JSON.parse(form.dataset.strays) };
      const isEmpty = draft.fields.length + draft.strays.length === 0 && !form.querySelector("[data-unsent]");
      form.querySelector("[data-when-not-kept]").hidden = isEmpty || storage.write(key, { ...draft, uuid: form.dataset.uuid });
      if (isEmpty) {
        storage.remove(key);
      }
    }
  }

  function onInput({ target }) {
    if (form.contains(target) && target.matches("[data-box], [data-tick]")) {
      typedIn.add(target);
      keep();
    }
  }

  // Blazor would fail to send these. They are sent again when the connection is back.
  function holdBack(event) {
    if (isOffline() && form.contains(event.target) && event.target.type !== "file") {
      event.stopPropagation();
      if (event.type === "submit") {
        event.preventDefault();
      }
    }
  }

  function sendAgain() {
    for (const box of [...typedIn].filter((box) => box.isConnected && (box.type !== "radio" || box.checked))) {
      box.dispatchEvent(new Event(box.matches("select, [type=checkbox], [type=radio]") ? "change" : "input", { bubbles: true }));
    }
  }

  addEventListener("input", onInput, listening);
  ["input", "change", "submit", "focus", "focusout"].forEach((type) => addEventListener(type, holdBack, listening));
  addEventListener("trove:reconnected", sendAgain, listening);

  // What was typed after Save would arrive too late to be saved, and go with the page.
  form.addEventListener("submit", ({ submitter }) => {
    isSaving = true;
    if (submitter?.matches("[data-another]")) {
      typeAhead.hold();
    }
  });
  form.addEventListener("beforeinput", (event) => isSaving && event.preventDefault());

  const connection = new MutationObserver(() => {
    form.toggleAttribute("data-offline", isOffline());
    isSaving = false;
    typeAhead.drop();
  });
  connection.observe(banner, { attributeFilter: ["data-state"] });
  listening.signal.addEventListener("abort", () => connection.disconnect());

  new MutationObserver(() => {
    keep();
    if (saves !== form.dataset.saves && form.dataset.stage !== "closed") {
      [saves, isSaving] = [form.dataset.saves, false];
      typeAhead.drop();
      goTo(form.querySelector("[data-needs-attention]"));
    }
  }).observe(form, { subtree: true, childList: true, attributeFilter: watched });

  // The form is in use before this script arrives, so someone may be in the middle of a word.
  if (!form.contains(document.activeElement) && !document.activeElement.matches("input, select, textarea")) {
    goToStart(form, isNew);
  }
  typeAhead.release(form);

  return {
    find: () => [storage.read(key), offered ? storage.read(offered) : null],
    async settleOffer(restores) {
      if (restores) {
        await shelf.move(offered, key);
        form.dispatchEvent(new Event("trove:shelved"));
      }
      storage.forget(offered);
    },
  };
}
