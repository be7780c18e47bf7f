// Indexing a chain from nothing, beside Ponder and beside a loop that only fetches the logs.
import { toHex } from "viem";
import { number, rate } from "../report/figure.js";
import { EVENTS_PER_HOLDER, HOLDERS_PER_BLOCK, enrollCrowd } from "../rig/crowd.js";
import { Deployment } from "../rig/deployment.js";
import { ponderBackfill } from "../rig/ponder.js";
import { countRows, tableBytes } from "../rig/postgres.js";
import { note, shared } from "../rig/processes.js";

/** Ponder's reorg window, and here the indexer's. As many empty blocks make the events history to both. */
const WINDOW = 30;
const BARE_RANGES = [2, 20];

/** @param {boolean} quick @returns {number} */
export function holderCount(quick) {
  return quick ? 1_000 : 25_000;
}

/** Makes a chain of so many holders, and has the indexer read it. @param {number} holders */
export async function backfill(holders) {
  // Anvil would otherwise copy its whole state for every block.
  const deployment = await Deployment.start(["--prune-history", "--slots-in-an-epoch", "8"]);
  const { chain, database } = deployment;
  note(`enrolling ${number(holders)} holders`);
  await enrollCrowd(deployment, holders);
  const lastBlock = Number(await chain.client.getBlockNumber());
  await chain.client.request({ method: "anvil_mine", params: [toHex(WINDOW + 2), "0x0"] });

  note("indexing them");
  const flags = [`--index-reorg-window=${WINDOW}`, `--index-finality-depth=${WINDOW}`];
  const { daemon, seconds } = await deployment.serve("indexer", ...flags);
  const memory = daemon.peakMemory();
  await daemon.stop();
  const passes = await countRows(database, "indexer.passes");
  if (passes !== holders) throw new Error(`the indexer was ready with ${passes} of ${holders} passes`);
  const facts = {
    holders_per_second: holders / seconds,
    posting_bytes: (await tableBytes(database, "indexer.postings")) / holders,
    feed_bytes: (await tableBytes(database, "indexer.events")) / holders,
  };
  return { deployment, lastBlock, seconds, memory, facts };
}

export const fullBackfill = shared((quick) => backfill(holderCount(quick)));

/**
 * Fetches and parses the logs that the indexer asks for, and keeps nothing.
 * @param {Deployment} deployment @param {number} lastBlock @param {number} range
 * @returns {Promise<{seconds: number, logs: number}>}
 */
async function bareLoop({ chain, registry, eligibility }, lastBlock, range) {
  const [address, headers] = [[registry.address, eligibility.address], { "content-type": "application/json" }];
  const started = performance.now();
  let logs = 0;
  for (let from = 0; from <= lastBlock; from += range) {
    const filter = { address, fromBlock: toHex(from), toBlock: toHex(Math.min(from + range - 1, lastBlock)) };
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "eth_getLogs", params: [filter] });
    const { result, error } = await (await fetch(chain.url, { method: "POST", headers, body })).json();
    if (error) throw new Error(`eth_getLogs failed: ${error.message}`);
    logs += result.length;
  }
  return { seconds: (performance.now() - started) / 1000, logs };
}

/** @param {boolean} quick @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure(quick) {
  const holders = holderCount(quick);
  const events = holders * EVENTS_PER_HOLDER + holders / HOLDERS_PER_BLOCK;
  const { deployment, lastBlock, seconds, facts } = await fullBackfill(quick);

  let bare = Infinity;
  for (const range of BARE_RANGES) {
    const loop = await bareLoop(deployment, lastBlock, range);
    if (loop.logs < events) throw new Error(`the chain has ${loop.logs} logs, and should have over ${events}`);
    bare = Math.min(bare, loop.seconds);
  }
  note("indexing them with Ponder");
  const ponder = await ponderBackfill(deployment, { lastBlock, holders, events });

  const share = ponder.events < events ? `, over its first ${Math.floor((100 * ponder.events) / events)}%` : "";
  const ours = { work: `Backfill of ${number(events)} events`, unit: "/s", value: events / seconds };
  const figures = [
    rate({ ...ours, baseline: { name: `${ponder.name}${share}`, value: ponder.events / ponder.seconds }, least: 5 }),
    rate({ ...ours, baseline: { name: "a bare eth_getLogs loop", value: events / bare }, least: 0.5 }),
  ];
  return { figures, facts };
}
