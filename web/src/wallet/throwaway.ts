/** The built-in wallet of a development stack. Its key guards nothing, so it is kept in clear. */
import { type Deployment, throwawayWallet, type WalletOption, type WalletState } from "@proofmark/sdk";
import { createTestClient, custom, isHash, parseEther } from "viem";
import { generatePrivateKey } from "viem/accounts";

const KEY = "proofmark.v1.throwaway-key";

export function developmentWallets({ development, chain_id: chainId, rpc_url: rpcUrl }: Deployment): WalletOption[] {
  if (!development || !rpcUrl) return [];
  const kept = localStorage.getItem(KEY) ?? "";
  const privateKey = isHash(kept) ? kept : generatePrivateKey();
  localStorage.setItem(KEY, privateKey);
  return [throwawayWallet({ chainId, rpcUrl, privateKey })];
}

export function isThrowaway(option: WalletOption | undefined): boolean {
  return option?.id === "throwaway";
}

/** Gives the throw-away wallet ether to own policies with. Any other wallet is left alone. */
export async function fundIfThrowaway({ option, account }: WalletState): Promise<void> {
  if (!option || !account || !isThrowaway(option)) return;
  const node = createTestClient({ mode: "anvil", transport: custom(option.provider) });
  await node.setBalance({ address: account, value: parseEther("100") });
}
