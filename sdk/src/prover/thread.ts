import type { Progress } from "../progress.js";
import type { Proof } from "./prover.js";

/** What the page sends to the worker, once. */
export interface Job {
  inputs: Record<string, bigint | bigint[]>;
  wasm: Uint8Array;
  zkey: Uint8Array;
}

/** What the worker sends back: progress, and then a proof or the stage that failed. */
export type Report = { progress: Progress } | { proof: Proof } | { failed: "witness" | "proof" };

interface NodePort {
  on(event: "message" | "error", listener: (value: never) => void): void;
  postMessage(message: unknown): void;
}

interface NodeThreads {
  Worker: new (file: URL, options: { execArgv: string[]; workerData: unknown }) => NodePort & { terminate(): void };
  parentPort: NodePort | null;
}

/** `node:worker_threads`, got without an import that a browser's bundler would trip over. */
export function nodeThreads(): NodeThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?: (name: string) => NodeThreads } };
  return process?.getBuiltinModule?.("node:worker_threads");
}
