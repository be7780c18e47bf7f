/** The contracts themselves: their ABIs and bytecode, reading them, and sending to them. */
export { connectChain } from "./chain/chain.js";
export type { Chain, ContractCall, Contracts, Pass, ProofRequest, SendOptions } from "./chain/chain.js";
export { deployEligibility, type DeployOptions } from "./chain/deploy.js";
export type { PolicyTerms } from "./chain/terms.js";
export * from "./generated/contracts.js";
