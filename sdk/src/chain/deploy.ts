import { getAddress, type Address, type Hex, type TransactionReceipt } from "viem";
import { failure } from "../errors.js";
import { translating } from "../foreign-errors.js";
import { eligibilityAbi, eligibilityBytecode } from "../generated/contracts.js";
import { parseAddress } from "../values.js";
import { describeChain, requireChain, type Signer } from "../wallet/signer.js";
import type { Chain, SendOptions } from "./chain.js";

export interface DeployOptions extends SendOptions {
  /** Default: the chain's own. */
  registry?: string;
  /** The eligibility circuit, which that registry must know. */
  circuitId: Hex;
}

/** Deploys another `Eligibility`, with no issuers or policies yet. */
export function deployEligibility(
  chain: Chain,
  signer: Signer,
  { registry = chain.registry.address, circuitId, onSent }: DeployOptions,
): Promise<{ address: Address; receipt: TransactionReceipt }> {
  return translating(async () => {
    await requireChain(signer, chain.id);
    const txHash = await signer.deployContract({
      abi: eligibilityAbi,
      bytecode: eligibilityBytecode,
      args: [parseAddress(registry, "registry"), circuitId],
      chain: signer.chain ?? describeChain(chain.id),
    });
    onSent?.(txHash);
    const receipt = await chain.receipt(txHash);
    if (!receipt.contractAddress) throw failure("chain", "reverted", "The transaction created no contract.");
    return { address: getAddress(receipt.contractAddress), receipt };
  });
}
