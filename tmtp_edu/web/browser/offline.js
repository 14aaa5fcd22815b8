// Has the service worker keep the course for use with no network, and says how far that has come.

// The student's first presses should not share the connection or the processor with it.
const PAUSE_MILLISECONDS = 3000;

/**
 * @param {string} site
 * @param {Promise<void>} pageIsLive
 */
export async function setUpOffline(site, pageIsLive) {
  const line = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const services = navigator.serviceWorker;
  const script = `${site}service.js`;
  if (!services || location.protocol === "file:") return;

  /** @type {(place: HTMLElement, text: string, label?: string, action?: () => void) => void} */
  function say(place, text, label, action) {
    place.textContent = `${text} `;
    if (!label || !action) return;
    const button = place.appendChild(document.createElement("button"));
    button.textContent = label;
    button.addEventListener("click", action);
  }

  /** @param {string} cause */
  function fail(cause) {
    say(line, `The course is not yet kept for use offline: ${cause}.`, "Try again", keep);
  }

  // Another course on this host may have a service worker whose scope holds ours.
  const ours = () => (services.controller?.scriptURL === script ? services.controller : null);

  async function keep() {
    ours()?.postMessage("check");
    try {
      const registration = await services.register(script, { updateViaCache: "none" });
      if (ours()) await registration.update();
    } catch {
      if (!ours()) fail("this browser or its connection refused");
    }
  }

  let hadService = Boolean(ours());
  services.addEventListener("message", ({ data }) => {
    if (data.site !== site) return;
    if (data.isReady) say(line, "The whole course is on this device, and works offline.");
    else if (data.cause && ours()) say(line, `The course could not be updated: ${data.cause}.`);
    else if (data.cause) fail(data.cause);
    else say(line, `Keeping the course for use offline: ${data.percent}%.`);
  });
  services.addEventListener("controllerchange", () => {
    const news = /** @type {HTMLElement} */ (document.getElementById("news"));
    const text = "A new version of the course is ready. Your work stays as it is.";
    if (hadService) say(news, text, "Reload", () => location.reload());
    hadService = true;
  });
  if (/** @type {any} */ (navigator).connection?.saveData && !ours()) {
    say(line, "You are saving data, so only what a page needs is fetched.", "Keep offline", keep);
    return;
  }
  const controller = ours();
  await pageIsLive;
  setTimeout(() => controller === ours() && keep(), PAUSE_MILLISECONDS);
}
