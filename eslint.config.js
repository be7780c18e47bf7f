import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/generated/", "**/dist/", "**/target/", "contracts/out/", ".proofmark/"]),
  {
    // The scripts named here are Node programs without an extension.
    files: ["**/*.{js,mjs,ts,tsx}", "scripts/{check-compatibility,generate-contracts,solc}"],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.strict] },
  { files: ["{sdk,web}/src/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
);
