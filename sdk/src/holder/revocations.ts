import type { Client } from "../api/client.js";
import type { Chain, ProofRequest } from "../chain/chain.js";
import { failure } from "../errors.js";
import { toProofmarkError } from "../foreign-errors.js";
import type { Watchable } from "../progress.js";
import { throwIfAborted } from "../waiting.js";
import { RevocationTree } from "./revocation-tree.js";

/** Renewing, or asking again for a partial pass, need not hash the list a second time. */
const lastTrees = new WeakMap<Chain, RevocationTree>();

/**
 * The issuer's whole list, so that no server learns which credential asks. It comes from the indexer or else from
 * the chain's logs. Neither is trusted: the root is recomputed, and must be the contract's.
 */
export async function currentRevocations(
  client: Client | undefined,
  chain: Chain,
  { issuerId, revocationRoot, revokedCount }: ProofRequest,
  options: Watchable,
): Promise<RevocationTree> {
  const last = lastTrees.get(chain);
  if (last?.root === revocationRoot) return last;

  // Both sources are in the order of the log, so later revocations can be cut off.
  const count = Number(revokedCount);
  const build = (serials: bigint[]) => RevocationTree.build(serials.slice(0, count), options);
  options.onProgress?.({ stage: "revocations" });
  let tree = await fromIndexer(client, issuerId, count, options.signal)
    .then(build)
    .catch(() => undefined);
  if (tree?.root !== revocationRoot) tree = await build(await fromLogs(chain, issuerId, count, options.signal));
  if (tree.root !== revocationRoot) {
    const message = `The serials that issuer ${issuerId} logged do not give its revocation root. If this lasts, tell it.`;
    throw failure("enrollment", "revocations_mismatch", message, { retryable: true });
  }
  lastTrees.set(chain, tree);
  return tree;
}

async function fromIndexer(
  client: Client | undefined,
  id: bigint,
  count: number,
  signal?: AbortSignal,
): Promise<bigint[]> {
  let serials: bigint[] = [];
  let cursor: string | undefined;
  while (client && serials.length < count) {
    const request = { path: { id }, query: { cursor, limit: 100_000 }, signal };
    const page = await client.indexer.get("/api/v1/issuers/{id}/revocations", request);
    serials = serials.concat(page.serials.map(BigInt));
    if (!page.next_cursor || page.serials.length === 0) break;
    cursor = page.next_cursor;
  }
  return serials;
}

async function fromLogs(chain: Chain, issuerId: bigint, count: number, signal?: AbortSignal): Promise<bigint[]> {
  throwIfAborted(signal);
  const head = await chain.client.getBlockNumber();
  let serials: bigint[] = [];
  let [fromBlock, span] = [chain.startBlock, head + 1n];
  while (fromBlock <= head && serials.length < count) {
    throwIfAborted(signal);
    const toBlock = fromBlock + span > head ? head : fromBlock + span - 1n;
    try {
      const filter = { eventName: "SerialsRevoked", args: { issuerId }, fromBlock, toBlock, strict: true } as const;
      const logs = await chain.client.getContractEvents({ ...chain.eligibility, ...filter });
      serials = serials.concat(logs.flatMap((log) => log.args.serials));
      fromBlock = toBlock + 1n;
    } catch (error) {
      // Providers word a range error in many ways, so any error may be one.
      if (toBlock === fromBlock) throw toProofmarkError(error);
      span = (toBlock - fromBlock + 1n) / 2n;
    }
  }
  return serials;
}
