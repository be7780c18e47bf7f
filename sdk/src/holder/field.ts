import { bytesToBigInt } from "viem";

/** The order of BN254's scalar field, which the circuit computes in. */
export const FIELD_ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n;

/** A uniform number from 1 to `limit - 1`, from the system's generator. */
export function randomBelow(limit: bigint): bigint {
  const bits = (limit - 1n).toString(2).length;
  for (;;) {
    const number = BigInt.asUintN(bits, bytesToBigInt(crypto.getRandomValues(new Uint8Array(32))));
    if (number > 0n && number < limit) return number;
  }
}
