// What the site's build writes into the scripts.
declare const PARTS: Record<string, import("./parts.js").Part>;
declare const PYODIDE_INFO: object;
declare const COURSE: object;
declare const WORKER: string;
