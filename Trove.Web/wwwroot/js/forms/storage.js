// Drafts in localStorage, one for each form and tab, so that two tabs never overwrite each other's.
import * as shelf from "./shelf.js";

const prefix = `trove-draft:${new URL(document.baseURI).pathname}`;
const longestKept = 30 * 24 * 60 * 60 * 1000;

// Storage throws when it is full or switched off.
function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}

const tab = attempt(() => (sessionStorage.troveTab ??= Math.random().toString(36).slice(2))) ?? "";
const keptAt = (key) => attempt(() => JSON.parse(localStorage.getItem(key)).at) ?? 0;
const keysFrom = (start) => attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(start))) ?? [];

export const keyOf = (form) => `${prefix}${form.dataset.draft}#${tab}`;
export const read = (key) => attempt(() => localStorage.getItem(key));
export const remove = (key) => attempt(() => localStorage.removeItem(key));

/** Whether there was room. */
export const write = (key, draft) => attempt(() => localStorage.setItem(key, JSON.stringify({ ...draft, at: Date.now() }))) !== null;

export function forget(key) {
  remove(key);
  shelf.clear(key);
}

/** The key of the newest draft that another tab has, or left behind, for the same form. */
export const otherKey = (form) =>
  keysFrom(`${prefix}${form.dataset.draft}#`)
    .filter((key) => key !== keyOf(form))
    .sort((a, b) => keptAt(b) - keptAt(a))[0];

keysFrom(prefix)
  .filter((key) => keptAt(key) < Date.now() - longestKept)
  .forEach(forget);
