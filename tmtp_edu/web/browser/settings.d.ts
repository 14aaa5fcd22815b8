// What the site's build writes into the scripts.
declare const PARTS: Record<string, import("./parts.js").Part>;
declare const LATER_PARTS: Record<string, import("./parts.js").Part>;
/** Every file that is kept for use offline, by its path within the site. */
declare const FILES: Record<string, { size: number; crc: number; type: string }>;
declare const PYODIDE_INFO: object;
declare const COURSE: object;
declare const WORKER: string;
declare const CODE_WORKER: string;
declare const LESSON: string;
declare const LEAST_BROWSERS: string;
