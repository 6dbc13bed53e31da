import js from "@eslint/js";
import globals from "globals";
import ts from "typescript";

const workers = "**/*worker.js";

/** @type {string[]} What tsc leaves out, so that there is one list for both tools. */
const excluded = ts.readConfigFile("tsconfig.json", ts.sys.readFile).config.exclude;

export default [
    { ignores: excluded.filter(pattern => pattern !== workers) },
    js.configs.recommended,
    { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
    { ignores: [workers], languageOptions: { globals: globals.browser } },
    { files: [workers], languageOptions: { globals: globals.serviceworker } },
];
