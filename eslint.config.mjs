// `make lint` installs ESLint under .tools.
import js from "./.tools/eslint/node_modules/@eslint/js/src/index.js";

const browser = "window document atob setTimeout clearTimeout Blob Response DecompressionStream".split(" ");

export default [
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "script", globals: Object.fromEntries(browser.map((name) => [name, "readonly"])) },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 130],
      "no-eval": "error",
      "prefer-const": "error",
      // Names and attributes must stay text.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
];
