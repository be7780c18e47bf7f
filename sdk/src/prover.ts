/** Proving in a worker. This is the only entry point that needs snarkjs. */
export { createProver, type Proof, type Prover, type ProverOptions } from "./prover/prover.js";
