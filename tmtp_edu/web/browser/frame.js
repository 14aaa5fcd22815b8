// What surrounds every page: the contents drawer, the switch between light and dark, and its own address.

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

function setUpDrawer() {
  const opener = byId("open-contents");
  const drawer = byId("contents");

  /** @param {boolean} isOpen */
  function show(isOpen) {
    opener.setAttribute("aria-expanded", String(isOpen));
    drawer.classList.toggle("open", isOpen);
    if (isOpen) drawer.querySelector("a.current")?.scrollIntoView({ block: "center" });
  }

  document.addEventListener("click", (event) => {
    const target = /** @type {Element} */ (event.target);
    if (opener.contains(target)) show(!drawer.classList.contains("open"));
    else if (!drawer.contains(target) || target.closest("a")) show(false);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !drawer.classList.contains("open")) return;
    show(false);
    opener.focus();
  });
  document.querySelector("main")?.addEventListener("focusin", () => show(false));
}

// The page's head has set the theme already, so that it never flashes.
function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem("mode", dataset.theme);
  } catch {
    // Then it lasts for this page alone.
  }
}

export function setUpFrame() {
  setUpDrawer();
  // A command that names the site can be copied as it is.
  for (const command of document.querySelectorAll(".with-site pre"))
    command.textContent = command.textContent.replace("SITE/", new URL(".", location.href).href);
  byId("switch-theme").addEventListener("click", switchTheme);
}
