// Runs modules that came as text. In a notebook or an exported page, nothing serves them as files.

/** @typedef {{ main: string, sources: Record<string, string> }} Modules */

/** @param {Modules} modules */
export function load({ main, sources }) {
  /** @type {(name: string) => string} */
  const addressOf = (name) => {
    const code = sources[name].replace(
      /from "\.\/(.+)\.js";/g,
      (_, file) => `from "${addressOf(file)}";`,
    );
    return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  };
  return import(addressOf(main));
}

/** @param {{ model: { get(name: "_modules"): Modules } }} view */
async function render(view) {
  return (await load(view.model.get("_modules"))).render(view);
}

export default { render };
