// Puts a Tidsrum portal on another site, which must be among the portal's listed origins.
//
//   <div data-tidsrum="PORTAL ADDRESS"></div>              in the page, as tall as its content
//   <a href="PORTAL ADDRESS" data-tidsrum-popup>Book</a>   in a window above the page
(() => {
  if (window.tidsrumEmbed) return window.tidsrumEmbed();

  /** By each frame's window: the frame, its name in the tab's memory, and how to bring its top into view. */
  const embeds = new WeakMap();

  // The tab remembers the page that each frame shows, for a reload and for the way back from paying.
  const MEMORY = "tidsrum.embeds";
  const nameOf = (place, address) => `${location.pathname} ${place} ${address}`;

  function readMemory() {
    try {
      return JSON.parse(sessionStorage.getItem(MEMORY)) ?? {};
    } catch {
      return {};
    }
  }

  /** Gives false where storage is refused. */
  function remember(name, state) {
    try {
      sessionStorage.setItem(MEMORY, JSON.stringify({ ...readMemory(), [name]: state }));
      return true;
    } catch {
      return false;
    }
  }

  const earlier = readMemory();
  const isNewVisit = performance.getEntriesByType("navigation")[0]?.type === "navigate";

  /** Where the frame was, once. Someone who comes to the page anew starts from the beginning. */
  function takeEarlier(name) {
    const state = earlier[name];
    if (!state) return undefined;
    earlier[name] = undefined;
    remember(name, undefined);
    return !isNewVisit || state.isPaying ? state : undefined;
  }

  function embed(parent, { name, address, title, state, reveal }) {
    const frame = document.createElement("iframe");
    frame.src = state?.address ?? address;
    frame.title = title || "Booking";
    frame.style.cssText = "display:block;width:100%;height:640px;border:0";
    parent.append(frame);
    embeds.set(frame.contentWindow, { frame, name, reveal });
    if (state) remember(name, { address: state.address });
    return frame;
  }

  function openPopup(link, state) {
    const [name, title] = [nameOf("popup", link.href), link.textContent.trim()];
    const dialog = document.createElement("dialog");
    dialog.setAttribute("aria-label", title);
    dialog.style.cssText =
      "margin:auto;width:min(1024px,100vw - 16px);max-width:none;max-height:calc(100dvh - 16px);padding:0;border:0;" +
      "border-radius:8px;background:Canvas;color:CanvasText;color-scheme:light dark;box-shadow:0 0 0 100vmax #0006;" +
      "overflow:auto;overscroll-behavior:contain;scroll-padding-top:44px";
    const bar = document.createElement("div");
    bar.style.cssText = "position:sticky;top:0;display:flex;justify-content:flex-end;background:Canvas";
    const close = document.createElement("button");
    close.textContent = "×";
    close.setAttribute(
      "aria-label",
      { da: "Luk", de: "Schließen" }[document.documentElement.lang.slice(0, 2)] ?? "Close",
    );
    close.style.cssText =
      "width:44px;height:44px;margin:0;padding:0;border:0;background:none;color:inherit;font:24px/1 sans-serif;cursor:pointer";
    close.onclick = () => dialog.close();
    dialog.onclose = () => {
      remember(name, undefined);
      dialog.remove();
    };
    bar.append(close);
    dialog.append(bar);
    document.body.append(dialog);
    embed(dialog, { name, address: link.href, title, state, reveal: () => dialog.scrollTo(0, 0) });
    dialog.showModal();
  }

  function fillPlaces() {
    for (const [index, place] of document.querySelectorAll("[data-tidsrum]").entries()) {
      if (place.querySelector("iframe")) continue;
      const address = place.dataset.tidsrum;
      const name = nameOf(index, address);
      const state = takeEarlier(name);
      const reveal = () => place.getBoundingClientRect().top < 0 && place.scrollIntoView();
      place.replaceChildren();
      const frame = embed(place, { name, address, title: place.title, state, reveal });
      if (state?.isPaying) frame.addEventListener("load", () => place.scrollIntoView(), { once: true });
    }
    for (const link of document.querySelectorAll("a[data-tidsrum-popup]")) {
      const state = takeEarlier(nameOf("popup", link.href));
      if (state) openPopup(link, state);
    }
  }

  /** Scrolls as little as it takes to bring that stretch of the frame onto the screen. */
  function show(frame, { top, bottom }) {
    const dialog = frame.closest("dialog");
    const view = dialog?.getBoundingClientRect() ?? { top: 0, bottom: innerHeight };
    const offset = frame.getBoundingClientRect().top;
    (dialog ?? window).scrollBy(0, Math.min(offset + top - view.top, Math.max(0, offset + bottom - view.bottom)));
  }

  addEventListener("message", ({ source, origin, data }) => {
    const known = source && embeds.get(source);
    if (!known || origin !== new URL(known.frame.src).origin) return;
    const { frame, name, reveal } = known;
    if (data?.tidsrum === "height") frame.style.height = `${Math.ceil(Number(data.height)) + 1}px`;
    if (data?.tidsrum === "step") reveal();
    if (data?.tidsrum === "show") show(frame, data);
    if (data?.tidsrum === "paying") remember(name, { ...readMemory()[name], isPaying: true });
    if (data?.tidsrum === "address") {
      const address = new URL(origin + data.path);
      if (address.origin !== origin) return;
      // Another page may be much shorter, and would then lie above the screen.
      if (known.pathname && known.pathname !== address.pathname) reveal();
      known.pathname = address.pathname;
      // Without the memory there would be no confirmation to come back to.
      if (remember(name, { address: address.href }))
        source.postMessage({ tidsrum: "host", url: location.href }, origin);
    }
  });

  addEventListener("click", (event) => {
    const link = event.target.closest?.("a[data-tidsrum-popup]");
    if (!link || event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    openPopup(link);
  });

  // A page that adds a place later calls this, or loads the script again.
  window.tidsrumEmbed = fillPlaces;
  fillPlaces();
  addEventListener("DOMContentLoaded", fillPlaces);
})();
