import type { CircuitArtifacts } from "../deployment.js";
import { failure, type ProofmarkError } from "../errors.js";
import { causes } from "../foreign-errors.js";
import type { Prepared } from "../holder/prepare.js";
import type { Watchable } from "../progress.js";
import { indexedDbStore, memoryStore, type Store } from "../storage.js";
import { abortError, throwIfAborted } from "../waiting.js";
import { loadArtifact } from "./artifacts.js";
import { nodeThreads, type Job, type Report } from "./thread.js";

type Triple<T> = [T, T, T];

/** As snarkjs writes it. */
export interface Proof {
  proof: {
    protocol: string;
    curve: string;
    pi_a: Triple<string>;
    pi_b: Triple<[string, string]>;
    pi_c: Triple<string>;
  };
  publicSignals: string[];
}

export interface ProverOptions {
  /** The deployment's `circuit`. */
  circuit: CircuitArtifacts;
  /** Default: IndexedDB in a browser, and memory elsewhere. */
  cache?: Store;
  /** Starts a worker that imports `@proofmark/sdk/worker`, for a bundler that does not find it by itself. */
  worker?: () => Worker;
  fetch?: typeof fetch;
}

export interface Prover {
  /** Fetches the circuit's files now, so that `prove` need not. */
  preload(options?: Watchable): Promise<void>;
  prove(prepared: Prepared, options?: Watchable): Promise<Proof>;
}

/** Nothing is fetched or started until the prover is used. */
export function createProver({ circuit, fetch, worker, cache = defaultCache() }: ProverOptions): Prover {
  const load = async ({ onProgress, signal }: Watchable) => {
    const file = (name: "wasm" | "zkey", before: number) => {
      const total = circuit.wasm.bytes + circuit.zkey.bytes;
      const onBytes = (count: number) => onProgress?.({ stage: "download", fraction: (before + count) / total });
      return loadArtifact(name, circuit[name], { cache, fetch, signal, onBytes });
    };
    return { wasm: await file("wasm", 0), zkey: await file("zkey", circuit.wasm.bytes) };
  };
  return {
    preload: async (options = {}) => void (await load(options)),
    async prove(prepared, options = {}) {
      const proof = await run({ ...(await load(options)), inputs: prepared.circuitInputs() }, worker, options);
      // The holder agreed to these values and no others.
      if (proof.publicSignals.join() === prepared.inputs.map(({ value }) => value).join()) return proof;
      throw failure("prover", "proving_failed", "The circuit's public inputs are not those that were shown.");
    },
  };
}

function defaultCache(): Store {
  return typeof indexedDB === "undefined" ? memoryStore() : indexedDbStore("proofmark-circuit");
}

/** Each proof has a worker of its own. Ending it cancels the work, and frees the witness with the secret in it. */
async function run(job: Job, worker: ProverOptions["worker"], { onProgress, signal }: Watchable): Promise<Proof> {
  throwIfAborted(signal);
  let thread: Thread | undefined;
  let abort = (): void => undefined;
  try {
    return await new Promise<Proof>((resolve, reject) => {
      abort = () => signal && reject(abortError(signal));
      signal?.addEventListener("abort", abort);
      const onReport = (report: Report) => {
        if ("progress" in report) onProgress?.(report.progress);
        else if ("proof" in report) resolve(report.proof);
        else reject(failure("prover", "proving_failed", FAILURES[report.failed]));
      };
      try {
        thread = start(worker, onReport, (cause) => reject(startFailure(cause)));
        thread.postMessage(job);
      } catch (cause) {
        reject(startFailure(cause));
      }
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    thread?.terminate();
  }
}

const FAILURES = {
  witness: "The circuit refused its inputs, or the page's content security policy lacks 'wasm-unsafe-eval'.",
  proof: "The proving key does not fit the circuit, or the device ran out of memory.",
};

interface Thread {
  postMessage(job: Job): void;
  terminate(): void;
}

function start(
  custom: ProverOptions["worker"],
  onReport: (report: Report) => void,
  onError: (cause: unknown) => void,
): Thread {
  const threads = custom ? undefined : nodeThreads();
  if (threads) {
    // In a variable, so that a bundler does not ship the file a second time as an asset.
    const file = "../worker.js";
    const thread = new threads.Worker(new URL(file, import.meta.url), {
      // The parent's flags can be ones that a worker refuses, such as --input-type.
      execArgv: [],
      // snarkjs loads the package web-worker, which takes any thread for its own and needs a script to run in it.
      workerData: { mod: "data:," },
    });
    thread.on("message", onReport);
    thread.on("error", onError);
    return thread;
  }
  // Bundlers look for this very form.
  const thread = custom?.() ?? new Worker(new URL("../worker.js", import.meta.url), { type: "module" });
  thread.addEventListener("message", (event) => onReport(event.data));
  thread.addEventListener("error", onError);
  return thread;
}

function startFailure(cause: unknown): ProofmarkError {
  if (
    causes(cause).some(({ code, message }) => code === "ERR_MODULE_NOT_FOUND" && String(message).includes("snarkjs"))
  ) {
    return failure("prover", "snarkjs_missing", "Proving needs snarkjs. Run `npm install snarkjs`.", { cause });
  }
  const message = "The proving worker failed. Check that its script is served, and allowed by worker-src.";
  return failure("prover", "proving_failed", message, { cause });
}
