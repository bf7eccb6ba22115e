/** Listener options that end once the element has left the page, which needs no word from the server. */
export function whileShown(element) {
  const controller = new AbortController();
  const observer = new MutationObserver(() => {
    if (!element.isConnected) {
      observer.disconnect();
      controller.abort();
    }
  });
  observer.observe(document.body, { childList: true, subtree: true });
  return { signal: controller.signal };
}

export const banner = document.getElementById("components-reconnect-modal");
export const isOffline = () => "state" in banner.dataset;
