// Moves a picture among the others: by a mouse anywhere on it, by a finger on its grip, or by the arrow keys.
const smallestDrag = 5;
const tilesIn = (root) => [...root.querySelectorAll("[data-movable]")];

export function makeSortable(root, move) {
  async function place(tile, position) {
    if (position >= 0 && position < tilesIn(root).length && tilesIn(root)[position] !== tile) {
      await move(Number(tile.dataset.id), position);
    }
  }

  root.addEventListener("keydown", async (event) => {
    const tile = event.target.closest("[data-grip]")?.closest("[data-movable]");
    const at = tilesIn(root).indexOf(tile);
    const to = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1, Home: 0, End: tilesIn(root).length - 1 };
    if (tile && event.key in to) {
      event.preventDefault();
      await place(tile, to[event.key]);
      tile.querySelector("[data-grip]")?.focus();
    }
  });

  root.addEventListener("pointerdown", (down) => {
    const tile = down.target.closest("[data-movable]");
    const takesHold = down.target.closest("[data-grip]") || (down.pointerType === "mouse" && !down.target.closest("button"));
    if (!tile || !takesHold || down.button !== 0 || tilesIn(root).length < 2) {
      return;
    }

    const drag = new AbortController();
    const box = tile.getBoundingClientRect();
    let over;

    function follow(event) {
      const [x, y] = [event.pageX - down.pageX, event.pageY - down.pageY];
      if (Math.hypot(x, y) >= smallestDrag || "dragged" in tile.dataset) {
        tile.toggleAttribute("data-dragged", true);
        // The large first tile shrinks under the pointer, so that it does not hide where it will land.
        tile.style.transformOrigin = `${down.clientX - box.left}px ${down.clientY - box.top}px`;
        tile.style.scale = Math.min(1, 110 / box.width);
        tile.style.translate = `${x}px ${y}px`;
        over?.removeAttribute("data-over");
        over = document.elementsFromPoint(event.clientX, event.clientY).find((other) => other !== tile && tilesIn(root).includes(other));
        over?.toggleAttribute("data-over", true);
      }
    }

    async function drop(event) {
      drag.abort();
      try {
        await place(tile, event.type === "pointerup" ? tilesIn(root).indexOf(over) : -1);
      } finally {
        over?.removeAttribute("data-over");
        tile.removeAttribute("data-dragged");
        tile.removeAttribute("style");
      }
    }

    addEventListener("pointermove", follow, { signal: drag.signal });
    addEventListener("pointerup", drop, { signal: drag.signal });
    addEventListener("pointercancel", drop, { signal: drag.signal });
  });
}
