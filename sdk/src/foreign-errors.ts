import { failure, isProofmarkError, type ErrorCodes, type ProofmarkError } from "./errors.js";

/** What viem's errors and a wallet's plain objects may carry. */
interface Foreign {
  name?: unknown;
  code?: unknown;
  message?: unknown;
  shortMessage?: unknown;
  cause?: unknown;
  data?: { errorName?: string; args?: readonly unknown[] };
}

const DISCONNECTED = "The wallet is disconnected or locked. Connect it again.";
const WRONG_CHAIN = "The wallet is on another chain. Switch it to this deployment's.";

/** By the codes of EIP-1193, and two that wallets have added. */
const WALLET_ERRORS = new Map<unknown, [ErrorCodes["wallet"], string]>([
  [4001, ["rejected", "The request was declined in the wallet."]],
  [4100, ["disconnected", DISCONNECTED]],
  [4900, ["disconnected", DISCONNECTED]],
  [4901, ["wrong_chain", WRONG_CHAIN]],
  [4902, ["wrong_chain", "The wallet does not know this deployment's chain. Add it in the wallet."]],
  [-32002, ["busy", "The wallet is waiting for an answer to an earlier request. Open it."]],
]);

/** The error and its causes, outermost first. */
export function causes(error: unknown): Foreign[] {
  const found: Foreign[] = [];
  for (let at = error; typeof at === "object" && at !== null && !found.includes(at); at = (at as Foreign).cause) {
    found.push(at);
  }
  return found;
}

/** Turns whatever viem, a wallet or `fetch` threw into a `ProofmarkError`, with the original as its cause. */
export function toProofmarkError(cause: unknown): ProofmarkError {
  const chain = causes(cause);
  const own = chain.find((error) => isProofmarkError(error));
  if (own) return own;
  const named = (name: string) => chain.find((error) => error.name === name);

  const wallet = chain.map((error) => WALLET_ERRORS.get(error.code)).find(Boolean);
  if (wallet) return failure("wallet", ...wallet, { cause });
  if (named("ChainMismatchError")) return failure("wallet", "wrong_chain", WRONG_CHAIN, { cause });
  if (named("AbortError")) return failure("network", "aborted", "The request was cancelled.", { cause });
  if (named("TimeoutError"))
    return failure("network", "timeout", "No answer came in time.", { cause, retryable: true });
  if (named("InsufficientFundsError")) {
    return failure("chain", "insufficient_funds", "The wallet cannot pay for the gas.", { cause });
  }
  const revert = named("ContractFunctionRevertedError");
  if (revert?.data?.errorName) {
    const { errorName: reason, args = [] } = revert.data;
    const message = `The contract refused: ${reason}(${args.join(", ")}).`;
    return failure("chain", "reverted", message, { cause, details: { reason, args } });
  }
  if (named("ExecutionRevertedError")) return failure("chain", "reverted", "The contract refused.", { cause });
  // viem's full message has the node's URL, which often holds an API key.
  const { shortMessage, message } = chain[0] ?? {};
  if (typeof shortMessage === "string") {
    const retryable = Boolean(named("HttpRequestError"));
    return failure("chain", "rpc_failed", `The call to the chain failed: ${shortMessage}`, { cause, retryable });
  }
  return failure("unknown", "unknown", typeof message === "string" ? message : String(cause), { cause });
}

/** Runs code that calls viem or a wallet, so that only a `ProofmarkError` comes out. */
export async function translating<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw toProofmarkError(error);
  }
}
