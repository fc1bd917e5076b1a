import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/node_modules/", "**/target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  {
    files: ["viewer/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      // Users' text must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  { files: ["tests/**", "viewer/tests/**"], languageOptions: { globals: globals.node } },
  // Some of their functions run in the page.
  { files: ["viewer/tests/**"], languageOptions: { globals: globals.browser } },
];
