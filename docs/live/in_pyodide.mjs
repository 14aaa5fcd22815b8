// node in_pyodide.mjs SCRIPT.py FOLDER. The script finds that folder at /build.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [script, folder] = process.argv.slice(2);
// Without the column of each instruction, bytecode is a fifth smaller. Tracebacks keep their lines.
const python = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
python.mountNodeFS("/build", folder);
python.FS.chdir("/build");
python.runPython(readFileSync(script, "utf8"));
