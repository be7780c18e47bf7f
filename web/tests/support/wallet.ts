/** A wallet as an extension would offer it: announced by EIP-6963, with its key outside the page. */
import type { Page } from "@playwright/test";
import { throwawayWallet } from "@proofmark/sdk";
import { type Address, type Hex, toHex } from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import type { Stack } from "./stack";

export const CHAIN_ID = 31337;

const PROMPTS = ["eth_requestAccounts", "eth_signTypedData_v4", "eth_sendTransaction", "wallet_switchEthereumChain"];

interface Call {
  method: string;
  params?: unknown;
}

type Answer = { result: unknown } | { error: { code: number; message: string } };

export interface TestWallet {
  address: Address;
  /** All that the page has asked of it. */
  calls: Call[];
  /** Whether its user declines each prompt. */
  declines: boolean;
  moveTo(chainId: number): Promise<void>;
}

/** Call before the page is opened. */
export async function installWallet(
  page: Page,
  stack: Stack,
  privateKey: Hex = generatePrivateKey(),
): Promise<TestWallet> {
  const { provider } = throwawayWallet({ chainId: CHAIN_ID, rpcUrl: stack.profile.rpc_url, privateKey });
  let chainId = CHAIN_ID;
  const wallet: TestWallet = {
    address: privateKeyToAddress(privateKey),
    calls: [],
    declines: false,
    async moveTo(next) {
      chainId = next;
      await page.evaluate((detail) => dispatchEvent(new CustomEvent("wallet:chainChanged", { detail })), toHex(next));
    },
  };

  await page.exposeFunction("askWallet", async (call: Call): Promise<Answer> => {
    wallet.calls.push(call);
    if (wallet.declines && PROMPTS.includes(call.method))
      return { error: { code: 4001, message: "User rejected the request." } };
    if (call.method === "eth_chainId") return { result: toHex(chainId) };
    const result = await provider.request(call as never);
    if (call.method === "wallet_switchEthereumChain") await wallet.moveTo(CHAIN_ID);
    return { result };
  });
  await page.addInitScript(() => {
    const provider = {
      async request(call: Call) {
        const answer = await (window as unknown as { askWallet(call: Call): Promise<Answer> }).askWallet(call);
        if ("error" in answer) throw answer.error;
        return answer.result;
      },
      on: (name: string, listener: (value: unknown) => void) =>
        addEventListener(`wallet:${name}`, (event) => listener((event as CustomEvent).detail)),
    };
    const icon = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>";
    const info = { uuid: crypto.randomUUID(), name: "Test wallet", rdns: "example.wallet", icon };
    const announce = () => dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } }));
    addEventListener("eip6963:requestProvider", announce);
    announce();
  });
  return wallet;
}
