import { poseidon2 } from "poseidon-lite/poseidon2";
import { failure } from "../errors.js";
import type { Watchable } from "../progress.js";
import { sleep } from "../waiting.js";

const DEPTH = 20;
/** 0 and this are the two ends of every list, so no credential has them. */
export const LAST_SERIAL = (1n << 128n) - 1n;
/** How long to hash before the page gets a turn. */
const SLICE_MS = 30;

interface Level {
  nodes: bigint[];
  /** The value of every node to the right of `nodes`. */
  unused: bigint;
}

/** The gap between two revoked serials, and its path to the root from the leaves up. */
export interface Gap {
  low: bigint;
  high: bigint;
  index: number;
  siblings: bigint[];
}

/** The Merkle tree of the gaps between an issuer's revoked serials. */
export class RevocationTree {
  readonly root: bigint;
  readonly #ends: bigint[];
  readonly #levels: Level[];

  private constructor(ends: bigint[], levels: Level[], root: bigint) {
    this.#ends = ends;
    this.#levels = levels;
    this.root = root;
  }

  /** It takes two hashes a serial. Order and repeats do not matter. */
  static async build(serials: Iterable<bigint>, { onProgress, signal }: Watchable = {}): Promise<RevocationTree> {
    const sorted = [...new Set(serials)].sort((one, other) => (one < other ? -1 : 1));
    if (sorted.length >= 2 ** DEPTH || sorted.some((serial) => serial <= 0n || serial >= LAST_SERIAL)) {
      throw failure("input", "invalid_value", "A revocation list has fewer than 2^20 serials, from 1 to 2^128 - 2.");
    }
    const ends = [0n, ...sorted, LAST_SERIAL];
    let [hashes, sliceEnd] = [0, Date.now() + SLICE_MS];
    const hashAll = async (count: number, pair: (index: number) => bigint[]) => {
      const nodes: bigint[] = [];
      for (let index = 0; index < count; index++, hashes++) {
        nodes.push(poseidon2(pair(index)));
        if (Date.now() < sliceEnd) continue;
        onProgress?.({ stage: "revocations", fraction: hashes / (2 * ends.length + DEPTH) });
        await sleep(0, signal);
        sliceEnd = Date.now() + SLICE_MS;
      }
      return nodes;
    };

    const levels: Level[] = [];
    let level = { nodes: await hashAll(ends.length - 1, (gap) => ends.slice(gap, gap + 2)), unused: 0n };
    while (levels.push(level) <= DEPTH) {
      const below = level;
      const nodes = await hashAll(Math.ceil(below.nodes.length / 2), (at) => [
        node(below, 2 * at),
        node(below, 2 * at + 1),
      ]);
      level = { nodes, unused: poseidon2([below.unused, below.unused]) };
    }
    return new RevocationTree(ends, levels.slice(0, DEPTH), node(level, 0));
  }

  /** Undefined if the serial is revoked. */
  gapAround(serial: bigint): Gap | undefined {
    const index = this.#ends.findLastIndex((end) => end < serial);
    const [low, high] = [this.#ends[index], this.#ends[index + 1]];
    if (low === undefined || high === undefined || high === serial) return undefined;
    return { low, high, index, siblings: this.#levels.map((level, height) => node(level, (index >> height) ^ 1)) };
  }
}

function node(level: Level, index: number): bigint {
  return level.nodes[index] ?? level.unused;
}
