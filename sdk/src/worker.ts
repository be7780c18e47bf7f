/** The proving worker, for browsers and Node. It takes one job, and makes no request. */
import { groth16, wtns } from "snarkjs";
import type { Proof } from "./prover/prover.js";
import { nodeThreads, type Job, type Report } from "./prover/thread.js";

/** The lines that snarkjs logs as it goes, with about the share of the work that is done by then. */
const MILESTONES = new Map([
  ["Building ABC", 0.05],
  ["Join ABC", 0.25],
  ["Reading B1 Points", 0.35],
  ["Reading B2 Points", 0.45],
  ["Reading C Points", 0.7],
  ["Reading H Points", 0.8],
]);

async function prove({ inputs, wasm, zkey }: Job, send: (report: Report) => void): Promise<void> {
  let stage: "witness" | "proof" = "witness";
  try {
    send({ progress: { stage } });
    const witness: { type: "mem"; data?: Uint8Array } = { type: "mem" };
    await wtns.calculate(inputs, wasm, witness);

    stage = "proof";
    const advance = (fraction?: number) => fraction === undefined || send({ progress: { stage, fraction } });
    const log = (line: string) => advance(MILESTONES.get(line));
    advance(0);
    // With threads, snarkjs starts workers from blob: URLs, which a strict content security policy forbids.
    const proof = await groth16.prove(
      zkey,
      witness.data as Uint8Array,
      { debug: log, error: log },
      { singleThread: true },
    );
    advance(1);
    send({ proof: proof as Proof });
  } catch {
    // What snarkjs throws can quote a private input.
    send({ failed: stage });
  }
}

const port = nodeThreads()?.parentPort;
if (port) {
  port.on("message", (job: Job) => prove(job, (report) => port.postMessage(report)));
} else if ("WorkerGlobalScope" in globalThis) {
  addEventListener("message", (event) => prove(event.data, (report) => postMessage(report)));
}
