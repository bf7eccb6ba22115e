// Light or dark: the system's choice, unless the toggle has stored the other one.
(() => {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  const root = document.documentElement;

  // A browser that blocks storage throws on any use of it.
  const withStorage = (use) => {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  };

  const show = (theme) => {
    root.dataset.theme = theme;
    document.querySelector("meta[name=theme-color]").content = theme === "dark" ? "#171512" : "#faf7f2";
  };
  window.trove = {
    ...window.trove,
    recall: (key) => withStorage((storage) => storage.getItem(key)) ?? null,
    remember: (key, value) => void withStorage((storage) => (value === null ? storage.removeItem(key) : storage.setItem(key, value))),
  };

  const showStored = () => show(withStorage((storage) => storage.getItem("trove-theme")) ?? systemTheme());

  showStored();
  system.addEventListener("change", showStored);
  addEventListener("storage", showStored);
  addEventListener("click", (event) => {
    if (event.target.closest("[data-theme-toggle]")) {
      const theme = root.dataset.theme === "dark" ? "light" : "dark";
      show(theme);
      // Toggling back to the system's theme follows the system again.
      withStorage((storage) => (theme === systemTheme() ? storage.removeItem("trove-theme") : storage.setItem("trove-theme", theme)));
    }
  });
})();
