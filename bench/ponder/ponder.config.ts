import { createConfig } from "ponder";
// Written by the benchmark, into its copy of this project.
import deployment from "./deployment.json";

// Ponder starts each endpoint at 20 requests a second. Naming the node many times keeps that out of the figure.
const rpc = Array.from({ length: 50 }, () => deployment.rpc);
const blocks = { chain: "anvil", startBlock: 0, endBlock: deployment.lastBlock } as const;

export default createConfig({
  chains: { anvil: { id: 31337, rpc } },
  contracts: {
    ProofRegistry: { ...blocks, ...deployment.registry },
    Eligibility: { ...blocks, ...deployment.eligibility },
  },
});
