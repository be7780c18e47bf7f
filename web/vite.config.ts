import { defineConfig } from "vite";

/** Where `npm run dev` finds a running `proofmark dev`. */
const stack = process.env.PROOFMARK_URL ?? "http://127.0.0.1:8600";

// The binary embeds the output by name, so names carry no hash and nothing is split off.
export default defineConfig({
  base: "./",
  build: {
    outDir: "generated",
    modulePreload: false,
    license: { fileName: "licences.md" },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      // The SDK's "use client" is meant for server-rendering frameworks.
      checks: { moduleLevelDirective: false },
      output: { codeSplitting: false, entryFileNames: "console.js", assetFileNames: "console[extname]" },
    },
  },
  worker: {
    format: "es",
    rolldownOptions: { output: { codeSplitting: false, entryFileNames: "prover.js" } },
  },
  server: { proxy: { "^/(api|circuit|readyz)": stack } },
});
