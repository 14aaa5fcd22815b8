// Prints one script, made by esbuild with the options that it is given as JSON.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const options = JSON.parse(readFileSync(0, "utf8"));
const { outputFiles } = await build({ ...options, bundle: true, minify: true, write: false });
process.stdout.write(outputFiles[0].contents);
