import js from "@eslint/js";

const asMarkup = "Names from users must stay text: build elements with dom.js.";

export default [
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the globals and the types that only comments use.
      "no-undef": "off",
      eqeqeq: "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "max-lines": ["error", 250],
      "max-lines-per-function": ["error", 50],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: asMarkup,
        })),
      ],
    },
  },
];
