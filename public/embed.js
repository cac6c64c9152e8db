// Puts a Tidsrum portal on another site, which must be among the portal's listed origins.
//
//   <div data-tidsrum="PORTAL ADDRESS"></div>              in the page, as tall as its content
//   <a href="PORTAL ADDRESS" data-tidsrum-popup>Book</a>   in a window above the page
(() => {
  if (window.tidsrumEmbed) return window.tidsrumEmbed();

  /** Each frame's window, and the frame that is to follow its height. */
  const frames = new WeakMap();

  function frameOf(address, title) {
    const frame = document.createElement("iframe");
    frame.src = address;
    frame.title = title || "Booking";
    frame.style.cssText = "display:block;width:100%;height:640px;border:0";
    return frame;
  }

  function fillPlaces() {
    for (const place of document.querySelectorAll("[data-tidsrum]")) {
      if (place.querySelector("iframe")) continue;
      const frame = frameOf(place.dataset.tidsrum, place.title);
      place.replaceChildren(frame);
      frames.set(frame.contentWindow, frame);
    }
  }

  function openPopup(link) {
    const dialog = document.createElement("dialog");
    dialog.setAttribute("aria-label", link.textContent.trim());
    dialog.style.cssText =
      "margin:auto;width:min(1024px,100vw - 16px);max-width:none;max-height:calc(100dvh - 16px);padding:0;border:0;" +
      "border-radius:8px;background:Canvas;color:CanvasText;color-scheme:light dark;box-shadow:0 0 0 100vmax #0006";
    const close = document.createElement("button");
    close.textContent = "×";
    close.setAttribute(
      "aria-label",
      { da: "Luk", de: "Schließen" }[document.documentElement.lang.slice(0, 2)] ?? "Close",
    );
    close.style.cssText =
      "position:absolute;top:4px;right:4px;width:44px;height:44px;padding:0;border:0;background:none;color:inherit;" +
      "font:24px/1 sans-serif;cursor:pointer";
    const frame = frameOf(link.href, link.textContent.trim());
    close.onclick = () => dialog.close();
    dialog.onclose = () => dialog.remove();
    dialog.append(close, frame);
    document.body.append(dialog);
    frames.set(frame.contentWindow, frame);
    dialog.showModal();
  }

  addEventListener("message", ({ source, origin, data }) => {
    const frame = source && frames.get(source);
    if (!frame || origin !== new URL(frame.src).origin) return;
    if (data?.tidsrum === "height") frame.style.height = `${Math.ceil(Number(data.height)) + 1}px`;
    if (data?.tidsrum === "step" && frame.getBoundingClientRect().top < 0) frame.scrollIntoView();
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
