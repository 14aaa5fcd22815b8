// Runs a reader's code. It is ended to stop that code, and cannot change the student's kept work.
import { startPython } from "./python.js";

for (const name of ["indexedDB", "caches", "BroadcastChannel", "Worker"]) {
  for (let holder = self; holder; holder = Object.getPrototypeOf(holder)) {
    Reflect.deleteProperty(holder, name);
  }
}

/** @param {any} output */
function post(output) {
  postMessage({ output: output.toJs({ dict_converter: Object.fromEntries }) });
}

const started = startPython((loaded, total) =>
  postMessage({ percent: (100 * loaded) / total }),
).then((python) => {
  python.pyimport("tmtp_edu.widgets.base").Widget.website = new URL("../..", location.href).href;
  return { python, runner: python.pyimport("tmtp_edu.web.runner").Runner(post) };
});

/**
 * @param {{ isRestart?: boolean, files?: object, source?: string,
 *   widget?: number, data?: object, buffers?: ArrayBuffer[] }} request
 */
async function answer({ isRestart, files, source, widget, data, buffers = [] }) {
  const { python, runner } = await started;
  if (isRestart) runner.restart();
  if (files) return runner.give(JSON.stringify(files));
  if (source !== undefined) return postMessage({ ending: runner.run(source) });
  const attached = python.toPy(buffers.map((buffer) => new Uint8Array(buffer)));
  runner.handle(widget, JSON.stringify(data), attached);
  attached.destroy();
}

addEventListener("message", ({ data }) =>
  answer(data).catch((error) => postMessage({ failure: String(error?.message ?? error) })),
);
