// Dialogs, menus, notices and focus: what must feel instant, and so cannot wait for the server.
(() => {
  const openers = new Map();
  const within = (node, selector) => (node.matches(selector) ? node : node.querySelector(selector));

  function arrive(node) {
    const dialog = within(node, "dialog[data-modal]:not([open])");
    if (dialog) {
      openers.set(dialog, document.activeElement);
      dialog.showModal();
    } else if (within(node, "[autofocus]")) {
      within(node, "[autofocus]").focus();
    } else if (document.activeElement === document.body) {
      // A new page is announced by its heading.
      within(node, "h1[tabindex]")?.focus({ preventScroll: true });
    }
  }

  new MutationObserver((records) => {
    for (const [dialog, opener] of openers) {
      if (!dialog.isConnected) {
        openers.delete(dialog);
        opener?.focus({ preventScroll: true });
      }
    }
    records
      .flatMap((record) => [...record.addedNodes])
      .filter((node) => node instanceof Element && node.isConnected)
      .forEach(arrive);
  }).observe(document.body, { childList: true, subtree: true });

  function closeMenu(menu) {
    if (menu.contains(document.activeElement)) {
      menu.querySelector("summary").focus();
    }
    menu.open = false;
  }

  // A menu near an edge of the screen moves over until it fits.
  document.addEventListener(
    "toggle",
    ({ target }) => {
      if (target.matches("details.menu[open]")) {
        const items = target.lastElementChild;
        items.style.translate = "";
        const { left, right } = items.getBoundingClientRect();
        items.style.translate = `${Math.max(8 - left, Math.min(0, document.documentElement.clientWidth - 8 - right))}px`;
      }
    },
    true,
  );

  addEventListener("click", ({ target, isTrusted }) => {
    // A message that runs out presses its own button, which must not close the menu in someone's hand.
    if (!isTrusted && target.closest(".notice")) {
      return;
    }
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(target) || target.closest("a, button")) {
        closeMenu(menu);
      }
    }
    const focus = target.closest("[data-focus]");
    if (focus) {
      document.querySelector(focus.dataset.focus).focus();
    }
    if (target.closest("[data-reload]")) {
      location.reload();
    }
    const copy = target.closest("[data-copy]");
    if (copy) {
      // The newer clipboard interface is missing over plain HTTP, which is how a home server is often reached.
      document.getElementById(copy.dataset.copy).select();
      copy.firstChild.data = document.execCommand("copy") ? "Copied" : "Copy";
    }
  });

  addEventListener(
    "keydown",
    (event) => {
      const menu = document.querySelector("details.menu[open]");
      if (menu && event.key === "Escape") {
        event.preventDefault();
        closeMenu(menu);
      } else if (event.key === "Escape" && !document.querySelector("dialog:modal")) {
        document.querySelector("[data-drawer] [data-close-drawer]")?.click();
      } else if (menu && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
        event.preventDefault();
        const entries = [...menu.querySelectorAll("a, button:enabled, input")];
        const at = entries.indexOf(document.activeElement);
        entries.at(event.key === "ArrowDown" ? (at + 1) % entries.length : Math.max(at, 0) - 1)?.focus();
      } else if (event.key === "Enter" && event.target.dataset?.enter) {
        event.preventDefault();
        document.getElementById(event.target.dataset.enter).click();
      }
    },
    true,
  );

  addEventListener("animationend", ({ target }) => target.matches(".notice") && target.querySelector("[data-dismiss]").click());
})();
