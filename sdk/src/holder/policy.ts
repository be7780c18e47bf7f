import { encodeAbiParameters, keccak256, parseAbiParameters, type Address } from "viem";
import type { Point } from "./curve.js";

/** The terms of a policy that a proof depends on. */
export interface Policy {
  /** See `scopeOf`. */
  scope: bigint;
  epoch: bigint;
  /** The present key of the policy's issuer. */
  issuer: Point;
  minAge: number;
  /** Alpha-2 codes. For a deny list, every known country that is not on it. */
  allowed: readonly string[];
  /** The longest that a pass lasts, in seconds. */
  lifetime: number;
  /** The key of the disclosure panel, if there is one. */
  panel?: Point;
}

/** The field element that names one policy of one contract on one chain. */
export function scopeOf(chainId: number, eligibility: Address, policyId: bigint): bigint {
  const types = parseAbiParameters("uint256, address, uint256");
  return BigInt(keccak256(encodeAbiParameters(types, [BigInt(chainId), eligibility, policyId]))) >> 8n;
}
