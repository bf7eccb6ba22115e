// The banner for a lost connection. The page stays usable under it, and is never reloaded over something typed.
(() => {
  // Its data-state is there for as long as the connection is not, which other scripts and styles may ask.
  const reports = document.getElementById("components-reconnect-modal");
  const banner = document.getElementById("connection-banner");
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
      reports.dataset.state = state;
      // As a popover it shows above an open dialog too.
      banner.togglePopover(true);
    } else {
      delete reports.dataset.state;
      banner.togglePopover(false);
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
  reports.addEventListener("components-reconnect-state-changed", ({ detail }) => show(states[detail.state]));

  // Blazor also raises its error flag when one attempt to reconnect fails, and never lowers it.
  const errorFlag = document.getElementById("blazor-error-ui");
  new MutationObserver(() => {
    if (errorFlag.style.display) {
      errorFlag.style.display = "";
      show(reports.dataset.state ?? "broken");
    }
  }).observe(errorFlag, { attributeFilter: ["style"] });

  banner.querySelector("[data-reconnect]").addEventListener("click", retry);
  addEventListener("online", () => reports.dataset.state === "failed" && retry());
  document.addEventListener("visibilitychange", () => !document.hidden && reports.dataset.state === "failed" && retry());
})();
