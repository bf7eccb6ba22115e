// An item's gallery and its lightbox, and the dates under it.
(() => {
  const trackOf = (gallery) => gallery.querySelector("[data-track]");
  const placeOf = (track) => Math.round(track.scrollLeft / track.clientWidth);

  function mark(gallery) {
    const track = trackOf(gallery);
    const at = placeOf(track);
    gallery.querySelectorAll("[data-show]").forEach((button, index) => (button.ariaCurrent = index === at));
    if (gallery.open) {
      gallery.querySelector("[data-counter]").textContent = `${at + 1} of ${track.childElementCount}`;
      gallery.querySelector("[data-original]").href = track.children[at].dataset.file;
    }
  }

  function show(gallery, index) {
    const track = trackOf(gallery);
    track.scrollLeft = ((index + track.childElementCount) % track.childElementCount) * track.clientWidth;
    mark(gallery);
  }

  const step = (gallery, steps) => show(gallery, placeOf(trackOf(gallery)) + steps);

  addEventListener("click", (event) => {
    const { target } = event;
    const gallery = target.closest("[data-gallery]");
    const lightbox = document.querySelector("[data-lightbox]");
    const picture = target.closest("[data-picture]")?.dataset.picture;
    const slide = picture && lightbox?.querySelector(`[data-slide="${picture}"]`);
    if (slide && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      lightbox.showModal();
      trackOf(lightbox).focus();
      show(lightbox, [...slide.parentElement.children].indexOf(slide));
    } else if (gallery && target.closest("[data-show]")) {
      show(gallery, Number(target.closest("[data-show]").dataset.show));
    } else if (gallery && target.closest("[data-step]")) {
      step(gallery, Number(target.closest("[data-step]").dataset.step));
    } else if (gallery && (target.closest("[data-close]") || target.matches("[data-slide]"))) {
      gallery.close();
    }
  });

  addEventListener("keydown", (event) => {
    const gallery = document.querySelector("[data-lightbox][open]") ?? event.target.closest("[data-gallery]");
    const moves = {
      ArrowLeft: () => step(gallery, -1),
      ArrowRight: () => step(gallery, 1),
      Home: () => show(gallery, 0),
      End: () => show(gallery, -1),
    };
    if (gallery && event.key in moves && !event.altKey && !event.metaKey) {
      event.preventDefault();
      moves[event.key]();
    }
  });

  addEventListener("scroll", ({ target }) => target.matches?.("[data-track]") && mark(target.closest("[data-gallery]")), true);

  // Only the browser knows its time zone. Blazor owns the element's text node, so that node is kept.
  new MutationObserver(() => {
    for (const time of document.querySelectorAll("time[data-local-day]")) {
      const moment = new Date(time.dateTime);
      const timeStyle = time.dataset.localDay || undefined;
      time.firstChild.nodeValue = moment.toLocaleString(undefined, { dateStyle: "medium", timeStyle, calendar: "gregory" });
      time.title = moment.toLocaleString();
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["datetime"] });
})();
