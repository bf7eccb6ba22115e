// Reordering by mouse, touch and arrow keys. The page is never rearranged here: the server is told, and renders the new order.
const itemsOf = (list) => [...list.querySelectorAll(":scope > [data-sort-item]")];
const othersOf = (list, item) => itemsOf(list).filter((other) => other !== item);

export function makeSortable(root, move) {
  const listsOf = (kind) => [...root.querySelectorAll(`[data-sort-kind="${kind}"]`)];
  const refind = (kind, key, id) => {
    const list = listsOf(kind).find((each) => each.dataset.sortList === key);
    return list && itemsOf(list).find((each) => each.dataset.sortItem === id);
  };

  async function drop(item, list, position) {
    const from = item.parentElement;
    const { sortKind, sortList, sortName } = list.dataset;
    const id = item.dataset.sortItem;
    const count = othersOf(list, item).length + 1;
    if (list === from && itemsOf(list)[position] === item) {
      return;
    }
    await move(sortKind, id, from.dataset.sortList, sortList, position);
    const handle = refind(sortKind, sortList, id)?.querySelector("[data-sort-handle]");
    handle?.focus();
    root.querySelector("[data-sort-status]").textContent =
      `${handle?.dataset.sortHandle} is ${position + 1} of ${count}${sortName ? ` in ${sortName}` : ""}.`;
  }

  // Past the end of its list, an item goes on into the next one.
  function step(item, by) {
    const list = item.parentElement;
    const lists = listsOf(list.dataset.sortKind);
    const position = itemsOf(list).indexOf(item) + by;
    const next = lists[lists.indexOf(list) + by];
    if (position >= 0 && position < itemsOf(list).length) {
      return drop(item, list, position);
    }
    return next && drop(item, next, by > 0 ? 0 : itemsOf(next).length);
  }

  const focusedItem = () => document.activeElement.closest("[data-sort-handle]")?.closest("[data-sort-item]");
  let steps = Promise.resolve();
  root.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (by && focusedItem()) {
      event.preventDefault();
      // Each press waits for the one before it to show.
      steps = steps.then(() => focusedItem() && step(focusedItem(), by)).catch(() => {});
    }
  });

  // Without this, a quick drag ends as a fling, and the browser spends the next tap on stopping it.
  const onHandle = (event) => event.target.closest("[data-sort-handle]");
  root.addEventListener("touchstart", (event) => onHandle(event) && event.preventDefault(), { passive: false });
  root.addEventListener("pointerdown", (event) => {
    const handle = onHandle(event);
    if (handle && event.isPrimary && event.button === 0) {
      const item = handle.closest("[data-sort-item]");
      const lists = listsOf(item.parentElement.dataset.sortKind);
      drag(event, handle, item, lists, (list, position) => drop(item, list, position).catch(() => {}));
    }
  });
}

function drag(down, handle, item, lists, drop) {
  const ended = new AbortController();
  const on = (type, listener) => addEventListener(type, listener, { signal: ended.signal });
  const marker = document.createElement("div");
  marker.style.cssText = "position:fixed;z-index:30;height:3px;border-radius:2px;background:var(--accent);pointer-events:none";
  let y = down.clientY;
  let place = null;

  function show() {
    place = placeAt(y, lists, item);
    item.style.translate = `0 ${y + scrollY - down.pageY}px`;
    Object.assign(marker.style, { top: `${place.top - 1}px`, left: `${place.left}px`, width: `${place.width}px` });
  }

  const lowest = document.documentElement.scrollHeight - innerHeight;
  function scrollNearEdges() {
    const margin = Math.min(130, innerHeight / 5);
    const beyond = Math.min(0, y - margin) + Math.max(0, y - innerHeight + margin);
    if (!ended.signal.aborted) {
      scrollTo(scrollX, Math.min(lowest, scrollY + beyond / 6));
      show();
      requestAnimationFrame(scrollNearEdges);
    }
  }

  async function end(dropped) {
    ended.abort();
    marker.remove();
    if (dropped && place) {
      await drop(place.list, place.position);
    }
    item.classList.remove("dragged");
    item.style.translate = "";
  }

  handle.setPointerCapture(down.pointerId);
  on("pointermove", (event) => {
    y = event.clientY;
    if (place) {
      show();
    } else if (Math.abs(y - down.clientY) > 4) {
      item.classList.add("dragged");
      document.body.append(marker);
      scrollNearEdges();
    }
  });
  on("pointerup", () => end(true));
  on("pointercancel", () => end(false));
  on("keydown", (event) => event.key === "Escape" && end(false));
}

/** The gap nearest to a height on the screen. */
function placeAt(y, lists, item) {
  const distance = (each) => Math.max(each.getBoundingClientRect().top - y, y - each.getBoundingClientRect().bottom, 0);
  const list = lists.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  const { left, width, top, bottom } = list.getBoundingClientRect();
  const boxes = othersOf(list, item).map((other) => other.getBoundingClientRect());
  const position = boxes.filter((box) => box.top + box.height / 2 < y).length;
  return { list, position, left, width, top: boxes[position]?.top ?? (boxes.length > 0 ? bottom : top) };
}
