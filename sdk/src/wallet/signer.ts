import { defineChain, type Account, type Chain, type Transport, type WalletClient } from "viem";
import { failure, type ErrorOfKind } from "../errors.js";

/** A viem wallet client with an account: from `wallet.signer()`, from wagmi, or made from a key. */
export type Signer = WalletClient<Transport, Chain | undefined, Account>;

/** As much of a chain as viem and wallets need. A deployment tells only its id. */
export function describeChain(id: number, rpcUrl?: string): Chain {
  return defineChain({
    id,
    name: `Chain ${id}`,
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    rpcUrls: { default: { http: rpcUrl ? [rpcUrl] : [] } },
  });
}

export function wrongChain(found: number | undefined, expected: number): ErrorOfKind<"wallet"> {
  return failure("wallet", "wrong_chain", `The wallet is on chain ${found}. Switch it to chain ${expected}.`, {
    details: { found, expected },
  });
}

/** Asks the wallet itself, since it can have changed chain since the signer was made. */
export async function requireChain(signer: Signer, chainId: number): Promise<void> {
  const found = await signer.getChainId();
  if (found !== chainId) throw wrongChain(found, chainId);
}
