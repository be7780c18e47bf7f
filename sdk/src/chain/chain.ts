import {
  createPublicClient,
  custom,
  http,
  isAddressEqual,
  parseEventLogs,
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionReturnType,
  type EIP1193Provider,
  type Hex,
  type PublicClient,
  type TransactionReceipt,
} from "viem";
import { failure } from "../errors.js";
import { translating } from "../foreign-errors.js";
import { eligibilityAbi, proofRegistryAbi } from "../generated/contracts.js";
import { reasonsFromBits, type Reason } from "../reasons.js";
import { parseAddress, parseUint, type Uint } from "../values.js";
import { describeChain, requireChain, wrongChain, type Signer } from "../wallet/signer.js";
import { encodeTerms, type PolicyTerms } from "./terms.js";

/** What `connectChain` needs of a deployment. The CLI's profile has the same members. */
export interface Contracts {
  chain_id: number;
  registry: string;
  eligibility: string;
  start_block?: number;
  rpc_url?: string;
}

type Writing = "nonpayable" | "payable";
type Read<Name extends ContractFunctionName<typeof eligibilityAbi, "view">> = ContractFunctionReturnType<
  typeof eligibilityAbi,
  "view",
  Name
>;

export type Pass = Omit<Read<"passOf">, "reasons"> & { reasons: Reason[] };
export type ProofRequest = Read<"proofRequest">;

export interface ContractCall<A extends Abi, Name extends ContractFunctionName<A, Writing>> {
  address: Address;
  abi: A;
  functionName: Name;
  args?: ContractFunctionArgs<A, Writing, Name>;
  value?: bigint;
}

export interface SendOptions {
  /** Called once the wallet has sent the transaction, before it is in a block. */
  onSent?: (txHash: Hex) => void;
}

const LOCAL_CHAINS = [1337, 31337];
/** A chain whose last block is older than this, in seconds, makes blocks only on demand. */
const IDLE_AFTER = 300;
/** How far this device's clock may be ahead of the chain's. */
const CLOCK_SKEW = 60;
const RECEIPT_TIMEOUT_MS = 600_000;

/** One deployment's contracts. Making one sends nothing. */
export class Chain {
  readonly id: number;
  readonly startBlock: bigint;
  readonly client: PublicClient;
  readonly registry: { address: Address; abi: typeof proofRegistryAbi };
  readonly eligibility: { address: Address; abi: typeof eligibilityAbi };
  readonly #throughWallet: boolean;

  constructor({ chain_id, registry, eligibility, start_block = 0, rpc_url }: Contracts, provider?: EIP1193Provider) {
    const transport = rpc_url ? http(rpc_url, { timeout: 30_000 }) : provider && custom(provider);
    if (!transport) throw failure("setup", "no_rpc", "This deployment names no public node. Connect a wallet first.");
    const pollingInterval = LOCAL_CHAINS.includes(chain_id) ? 250 : 2000;
    this.id = chain_id;
    this.startBlock = BigInt(start_block);
    this.client = createPublicClient({ transport, pollingInterval, cacheTime: 0, ccipRead: false });
    this.registry = { address: parseAddress(registry, "registry"), abi: proofRegistryAbi };
    this.eligibility = { address: parseAddress(eligibility, "eligibility"), abi: eligibilityAbi };
    this.#throughWallet = !rpc_url;
  }

  /** The chain's time in Unix seconds: recent even on an idle chain, and no later than the next block's. */
  now(): Promise<number> {
    return translating(async () => {
      // A local node's clock can be moved at will, and only its pending block shows where to.
      const isLocal = LOCAL_CHAINS.includes(this.id);
      const block = Number((await this.client.getBlock({ blockTag: isLocal ? "pending" : "latest" })).timestamp);
      const clock = Math.floor(Date.now() / 1000);
      return !isLocal && clock - block > IDLE_AFTER ? clock - CLOCK_SKEW : block;
    });
  }

  /** The contract's verdict, with no indexer between. On an idle chain, expiry is judged by `now`. */
  passOf(policyId: Uint, account: string): Promise<Pass> {
    return this.#reading(async () => {
      const args = [parseUint(policyId, "policyId"), parseAddress(account)] as const;
      const [pass, now] = await Promise.all([
        this.client.readContract({ ...this.eligibility, functionName: "passOf", args }),
        this.now(),
      ]);
      const reasons = reasonsFromBits(pass.reasons);
      if (reasons.includes("no_pass") || reasons.includes("expired") || now < pass.expiresAt)
        return { ...pass, reasons };
      return { ...pass, eligible: false, ageOk: false, countryOk: false, reasons: ["expired", ...reasons] };
    });
  }

  policyOf(policyId: Uint): Promise<Read<"policyOf">> {
    return this.#reading(() =>
      this.client.readContract({
        ...this.eligibility,
        functionName: "policyOf",
        args: [parseUint(policyId, "policyId")],
      }),
    );
  }

  /** All that a holder needs to know of a policy to prove for it. */
  proofRequest(policyId: Uint, account: string): Promise<ProofRequest> {
    return this.#reading(() => {
      const args = [parseUint(policyId, "policyId"), parseAddress(account)] as const;
      return this.client.readContract({ ...this.eligibility, functionName: "proofRequest", args });
    });
  }

  /** Tries the call, so that one which would revert costs nothing; sends it once; and waits for its block. */
  send<const A extends Abi, Name extends ContractFunctionName<A, Writing>>(
    signer: Signer,
    call: ContractCall<A, Name>,
    options: SendOptions = {},
  ): Promise<TransactionReceipt> {
    return this.#reading(async () => {
      await requireChain(signer, this.id);
      const request = { ...(call as unknown as ContractCall<Abi, string>), account: signer.account };
      // An account with no code takes any call, and this would report success.
      if (!(await this.client.getCode({ address: call.address }))) {
        throw failure("setup", "wrong_deployment", `Chain ${this.id} has no contract at ${call.address}.`);
      }
      await this.client.simulateContract({ ...request, blockTag: "pending" });
      const txHash = await signer.writeContract({ ...request, chain: signer.chain ?? describeChain(this.id) });
      options.onSent?.(txHash);
      return this.receipt(txHash);
    });
  }

  /** Waits for a transaction, or for the wallet's repricing of it, to succeed. */
  async receipt(txHash: Hex): Promise<TransactionReceipt> {
    let replaced = false;
    const receipt = await this.client
      .waitForTransactionReceipt({
        hash: txHash,
        timeout: RECEIPT_TIMEOUT_MS,
        onReplaced: ({ reason }) => (replaced = reason !== "repriced"),
      })
      .catch((cause: unknown) => {
        const message = `Transaction ${txHash} was sent, but is not known to be in a block.`;
        throw failure("chain", "not_mined", message, { cause, details: { tx_hash: txHash, may_have_applied: true } });
      });
    const details = { tx_hash: receipt.transactionHash };
    if (replaced) throw failure("chain", "replaced", "The wallet cancelled or replaced the transaction.", { details });
    if (receipt.status !== "success") throw failure("chain", "reverted", "The transaction reverted.", { details });
    return receipt;
  }

  /** Creates a policy that the signer owns. */
  async createPolicy(
    signer: Signer,
    terms: PolicyTerms,
    options?: SendOptions,
  ): Promise<{ policyId: bigint; receipt: TransactionReceipt }> {
    const call = { ...this.eligibility, functionName: "createPolicy", args: [encodeTerms(terms)] } as const;
    const receipt = await this.send(signer, call, options);
    const logs = receipt.logs.filter((log) => isAddressEqual(log.address, this.eligibility.address));
    const [created] = parseEventLogs({ abi: eligibilityAbi, eventName: "PolicyCreated", logs });
    if (!created) throw failure("chain", "reverted", "The transaction created no policy.");
    return { policyId: created.args.policyId, receipt };
  }

  /** Replaces a policy's terms, which ends every pass under it. */
  async setTerms(
    signer: Signer,
    policyId: Uint,
    terms: PolicyTerms,
    options?: SendOptions,
  ): Promise<TransactionReceipt> {
    const args = [parseUint(policyId, "policyId"), encodeTerms(terms)] as const;
    return this.send(signer, { ...this.eligibility, functionName: "setTerms", args }, options);
  }

  /** The same address on another chain can be anyone's contract, and a wallet changes chain at any time. */
  #reading<T>(work: () => Promise<T>): Promise<T> {
    return translating(async () => {
      const found = await this.client.getChainId();
      if (found === this.id) return work();
      if (this.#throughWallet) throw wrongChain(found, this.id);
      throw failure("setup", "wrong_deployment", `The node is on chain ${found}, and the deployment on ${this.id}.`);
    });
  }
}

/** Reads through the deployment's `rpc_url`, or through the wallet's `provider` if there is none. */
export function connectChain(contracts: Contracts, provider?: EIP1193Provider): Chain {
  return new Chain(contracts, provider);
}
