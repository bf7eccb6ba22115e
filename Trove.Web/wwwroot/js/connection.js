// The banner for a lost connection. The page stays usable under it, and is never reloaded over something typed.
(() => {
  const banner = document.getElementById("components-reconnect-modal");
  const typedIn = new Set();
  const hasTypedText = () => [...typedIn].some((input) => input.isConnected);

  addEventListener("input", ({ target }) => {
    typedIn.forEach((input) => input.isConnected || typedIn.delete(input));
    // A search or a filter is in the address, and survives a reload.
    if (!target.closest("[role=search]")) {
      typedIn.add(target);
    }
  });

  function show(state) {
    if (state === "rejected" && !hasTypedText()) {
      location.reload();
    } else if (state) {
      banner.dataset.state = state;
    } else {
      delete banner.dataset.state;
      dispatchEvent(new Event("trove:reconnected"));
    }
  }

  async function retry() {
    show("retrying");
    try {
      show((await Blazor.reconnect()) ? null : "rejected");
    } catch {
      show("failed");
    }
  }

  const states = { show: "retrying", retrying: "retrying", failed: "failed", rejected: "rejected", "resume-failed": "rejected" };
  banner.addEventListener("components-reconnect-state-changed", ({ detail }) => show(states[detail.state]));
  banner.querySelector("[data-reconnect]").addEventListener("click", retry);
  addEventListener("online", () => banner.dataset.state === "failed" && retry());
  document.addEventListener("visibilitychange", () => !document.hidden && banner.dataset.state === "failed" && retry());
})();
