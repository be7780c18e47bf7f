/** The deployment, and the SDK objects that every screen shares. */
import {
  type Client,
  createClient,
  createWallet,
  type Deployment,
  type Wallet,
  type WalletState,
} from "@proofmark/sdk";
import { type Chain, connectChain } from "@proofmark/sdk/contracts";
import { createProver, type Prover } from "@proofmark/sdk/prover";
import { useWallet } from "@proofmark/sdk/react";
import { createContext, use, useMemo } from "react";
import { developmentWallets } from "./wallet/throwaway";

export interface Stack {
  deployment: Deployment;
  client: Client;
  wallet: Wallet;
  prover: Prover;
}

export const StackContext = createContext<Stack | undefined>(undefined);

export function openStack(deployment: Deployment): Stack {
  const { chain_id: chainId, rpc_url: rpcUrl, circuit } = deployment;
  return {
    deployment,
    client: createClient({ deployment }),
    wallet: createWallet({ chainId, rpcUrl, extra: developmentWallets(deployment) }),
    prover: createProver({ circuit }),
  };
}

export function useStack(): Stack {
  const stack = use(StackContext);
  if (!stack) throw new Error("A screen was shown before the deployment had loaded.");
  return stack;
}

export function useWalletState(): WalletState {
  return useWallet(useStack().wallet);
}

/** Undefined while there is no way to read the chain: no public node, and no wallet that is on it. */
export function useChain(eligibility?: string): Chain | undefined {
  const { deployment } = useStack();
  const { status, option } = useWalletState();
  const provider = !deployment.rpc_url && status === "connected" ? option?.provider : undefined;
  return useMemo(() => {
    if (!deployment.rpc_url && !provider) return undefined;
    return connectChain({ ...deployment, eligibility: eligibility ?? deployment.eligibility }, provider);
  }, [deployment, eligibility, provider]);
}
