import { createWalletClient, custom, getAddress, toHex, type Address } from "viem";
import { failure, type ProofmarkError } from "../errors.js";
import { causes, toProofmarkError } from "../foreign-errors.js";
import { discoverWallets, type WalletOption } from "./discovery.js";
import { describeChain, wrongChain, type Signer } from "./signer.js";

export interface WalletOptions {
  /** The deployment's chain. */
  chainId: number;
  /** Lets a wallet add the chain if it does not know it. */
  rpcUrl?: string;
  /** Offered after the wallets that the page announces. */
  extra?: WalletOption[];
}

export interface WalletState {
  options: WalletOption[];
  status: "disconnected" | "connecting" | "connected" | "wrong_chain";
  option?: WalletOption;
  account?: Address;
  chainId?: number;
  /** Why the last attempt failed, or the connection ended. */
  error?: ProofmarkError;
}

/** The user's wallet, as a store. It touches the page only once it is subscribed to or asked to connect. */
export class Wallet {
  readonly #options: WalletOptions;
  readonly #listeners = new Set<() => void>();
  #state: WalletState;
  #discovering = false;
  /** Ends when another wallet is chosen or this one is dropped, after which its late answers are ignored. */
  #session = new AbortController();

  constructor(options: WalletOptions) {
    this.#options = options;
    this.#state = { options: options.extra ?? [], status: "disconnected" };
  }

  /** The same object until something changes. */
  readonly getState = (): WalletState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    this.#discover();
    return () => this.#listeners.delete(listener);
  };

  /** Prompts the wallet that has this id, or the first. It may then be on the wrong chain: see `status`. */
  readonly connect = async (optionId?: string): Promise<WalletState> => {
    try {
      return await this.#open(optionId, "eth_requestAccounts");
    } catch (error) {
      throw walletError(error);
    }
  };

  /** Takes up an earlier connection if the wallet still allows it. It neither prompts nor throws. */
  readonly reconnect = (optionId: string): Promise<WalletState> =>
    this.#open(optionId, "eth_accounts").catch(() => this.#state);

  readonly disconnect = (): void => this.#close();

  /** Asks the wallet to go to the deployment's chain, and to add it first if need be. */
  readonly switchChain = async (): Promise<WalletState> => {
    const { provider } = this.#connected();
    const { name, nativeCurrency, rpcUrls } = describeChain(this.#options.chainId, this.#options.rpcUrl);
    const chainId = toHex(this.#options.chainId);
    const { signal } = this.#session;
    const ask = () => provider.request({ method: "wallet_switchEthereumChain", params: [{ chainId }] });
    try {
      await ask().catch(async (error: unknown) => {
        if (!this.#options.rpcUrl || !causes(error).some(({ code }) => code === 4902)) throw error;
        const chain = { chainId, chainName: name, nativeCurrency, rpcUrls: rpcUrls.default.http };
        await provider.request({ method: "wallet_addEthereumChain", params: [chain] });
        await ask();
      });
      const found = Number(await provider.request({ method: "eth_chainId" }));
      if (!signal.aborted) this.#update({ chainId: found });
      if (found !== this.#options.chainId) throw wrongChain(found, this.#options.chainId);
      return this.#state;
    } catch (cause) {
      const error = walletError(cause);
      if (!signal.aborted) this.#set({ ...this.#state, error });
      throw error;
    }
  };

  /** What signs and sends for the connected account. */
  readonly signer = async (): Promise<Signer> => {
    const { provider } = this.#connected();
    const { account, chainId } = this.#state;
    if (!account || chainId !== this.#options.chainId) throw wrongChain(chainId, this.#options.chainId);
    // viem would otherwise repeat a request that failed, and with it the prompt or the transaction.
    const transport = custom(provider, { retryCount: 0 });
    return createWalletClient({ account, chain: describeChain(chainId, this.#options.rpcUrl), transport });
  };

  async #open(optionId: string | undefined, method: "eth_requestAccounts" | "eth_accounts"): Promise<WalletState> {
    this.#discover();
    this.#close();
    const { signal } = (this.#session = new AbortController());
    try {
      const option = this.#state.options.find(({ id }) => optionId === undefined || id === optionId);
      if (!option) throw noWallet();
      this.#set({ options: this.#state.options, status: "connecting", option });
      const [account] = (await option.provider.request({ method } as { method: "eth_accounts" })) ?? [];
      if (!account) throw disconnected();
      const chainId = Number(await option.provider.request({ method: "eth_chainId" }));
      if (signal.aborted) return this.#state;
      this.#follow(option, signal);
      this.#update({ account: getAddress(account), chainId });
      return this.#state;
    } catch (error) {
      if (!signal.aborted) this.#close(method === "eth_accounts" ? undefined : walletError(error));
      throw error;
    }
  }

  #follow({ provider }: WalletOption, signal: AbortSignal): void {
    const onAccounts = ([account]: string[]) =>
      account ? this.#update({ account: getAddress(account) }) : this.#close(disconnected());
    const onChain = (chainId: string) => this.#update({ chainId: Number(chainId) });
    // MetaMask sends 1013, "try again later", while it changes chain.
    const onDisconnect = (error?: { code?: number }) => error?.code === 1013 || this.#close(disconnected());
    provider.on?.("accountsChanged", onAccounts);
    provider.on?.("chainChanged", onChain);
    provider.on?.("disconnect", onDisconnect);
    signal.addEventListener("abort", () => {
      provider.removeListener?.("accountsChanged", onAccounts);
      provider.removeListener?.("chainChanged", onChain);
      provider.removeListener?.("disconnect", onDisconnect);
    });
  }

  #discover(): void {
    if (this.#discovering) return;
    this.#discovering = true;
    discoverWallets((found) => this.#set({ ...this.#state, options: [...found, ...(this.#options.extra ?? [])] }));
  }

  #connected(): WalletOption {
    this.#discover();
    const { option, account, options } = this.#state;
    if (option && account) return option;
    throw options.length === 0 ? noWallet() : disconnected();
  }

  #update(change: Pick<WalletState, "account" | "chainId">): void {
    const state = { ...this.#state, ...change, error: undefined };
    this.#set({ ...state, status: state.chainId === this.#options.chainId ? "connected" : "wrong_chain" });
  }

  #close(error?: ProofmarkError): void {
    this.#session.abort();
    this.#set({ options: this.#state.options, status: "disconnected", error });
  }

  #set(state: WalletState): void {
    this.#state = state;
    for (const listener of this.#listeners) listener();
  }
}

export function createWallet(options: WalletOptions): Wallet {
  return new Wallet(options);
}

function noWallet(): ProofmarkError {
  return failure("wallet", "no_wallet", "No wallet was found. Install one, or open this page in a wallet's browser.");
}

function disconnected(): ProofmarkError {
  return failure("wallet", "disconnected", "No wallet is connected. Unlock yours and connect it.");
}

function walletError(cause: unknown): ProofmarkError {
  const error = toProofmarkError(cause);
  return error.kind === "wallet" ? error : failure("wallet", "wallet_failed", error.message, { cause });
}
