// Has the service worker keep the course for use with no network, and says how far that has come.

// The student's first presses should not share the connection or the processor with it.
const PAUSE_MILLISECONDS = 3000;
const NUDGE_MILLISECONDS = 10_000;

/**
 * @param {string} site
 * @param {Promise<void>} pageIsLive
 */
export async function setUpOffline(site, pageIsLive) {
  const line = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const services = navigator.serviceWorker;
  const script = `${site}service.js`;
  if (!services || location.protocol === "file:") return;
  let percent = 0;
  let hasFailed = false;
  /** @type {ServiceWorker | null} */
  let watched = null;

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

  /**
   * On a slow line, a browser ends an install that takes long. Then go on from what has come.
   * @param {ServiceWorker} installing
   */
  function watch(installing) {
    if (installing === watched) return;
    watched = installing;
    const percentBefore = percent;
    // Firefox lets it live longer for each message.
    const nudging = setInterval(() => installing.postMessage("go on"), NUDGE_MILLISECONDS);
    installing.addEventListener(
      "statechange",
      () => {
        clearInterval(nudging);
        if (installing.state !== "redundant" || hasFailed) return;
        if (percent > percentBefore) setTimeout(keep, PAUSE_MILLISECONDS);
        else fail("the connection is too slow");
      },
      { once: true },
    );
  }

  async function keep() {
    hasFailed = false;
    ours()?.postMessage("check");
    try {
      const registration = await services.register(script, { updateViaCache: "none" });
      if (ours()) await registration.update();
      if (registration.installing) watch(registration.installing);
    } catch {
      if (!ours()) fail("this browser or its connection refused");
    }
  }

  let hadService = Boolean(ours());
  services.addEventListener("message", ({ data }) => {
    if (data.site !== site) return;
    percent = data.percent ?? percent;
    hasFailed ||= Boolean(data.cause);
    if (data.isReady) say(line, "The whole course is on this device, and works offline.");
    else if (data.cause && ours()) say(line, `The course could not be updated: ${data.cause}.`);
    else if (data.cause) fail(data.cause);
    else say(line, `Keeping the course for use offline: ${Math.floor(percent)}%.`);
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
