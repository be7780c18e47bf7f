import { createWalletClient, http, type Address, type EIP1193Provider, type Hex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import type { WalletOption } from "./discovery.js";
import { describeChain } from "./signer.js";

export interface ThrowawayOptions {
  chainId: number;
  rpcUrl: string;
  /** Default: a fresh key, which is lost with the page. */
  privateKey?: Hex;
}

interface Transaction {
  to?: Address;
  data?: Hex;
  value?: Hex;
  gas?: Hex;
}

/** A wallet inside the page, for development and tests. It signs whatever it is asked to, with no prompt. */
export function throwawayWallet({
  chainId,
  rpcUrl,
  privateKey = generatePrivateKey(),
}: ThrowawayOptions): WalletOption {
  const account = privateKeyToAccount(privateKey);
  const client = createWalletClient({ account, chain: describeChain(chainId, rpcUrl), transport: http(rpcUrl) });

  const request = async ({ method, params = [] }: { method: string; params?: unknown[] }): Promise<unknown> => {
    switch (method) {
      case "eth_accounts":
      case "eth_requestAccounts":
        return [account.address];
      case "wallet_switchEthereumChain":
        if (Number((params[0] as { chainId: Hex }).chainId) === chainId) return null;
        throw Object.assign(new Error("This wallet knows one chain."), { code: 4902 });
      case "personal_sign":
        return account.signMessage({ message: { raw: params[0] as Hex } });
      case "eth_signTypedData_v4":
        return account.signTypedData(JSON.parse(params[1] as string));
      case "eth_sendTransaction": {
        const { to, data, value, gas } = params[0] as Transaction;
        return client.sendTransaction({ to, data, value: value && BigInt(value), gas: gas && BigInt(gas) });
      }
      default:
        return client.request({ method, params } as never);
    }
  };
  // Its account and its chain never change, so there is nothing to listen to.
  const provider = { request, on: () => undefined, removeListener: () => undefined } as EIP1193Provider;
  return { id: "throwaway", name: "Throw-away wallet", provider };
}
