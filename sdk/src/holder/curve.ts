import type { EdwardsPoint } from "@noble/curves/abstract/edwards.js";
import { babyjubjub } from "@noble/curves/misc.js";
import { poseidon2 } from "poseidon-lite/poseidon2";
import { poseidon5 } from "poseidon-lite/poseidon5";
import { FIELD_ORDER } from "./field.js";

/** A Baby Jubjub point, in circomlib's coordinates. */
export interface Point {
  readonly x: bigint;
  readonly y: bigint;
}

export interface Signature extends Point {
  readonly s: bigint;
}

const { BASE, Fn, fromAffine } = babyjubjub.Point;

/** The order of the subgroup that circomlib's `Base8` generates. */
export const SUBGROUP_ORDER = Fn.ORDER;

/** What a policy with no panel encrypts to. It comes from the hash of a sentence, so nobody knows its logarithm. */
export const NO_PANEL: Point = {
  x: 2865379939926938265801980858293547344799274527270250455570869132873241358254n,
  y: 7546000166767428597355303764999074915946187555779235658098198524499417656227n,
};

export function isOfPrimeOrder(point: Point): boolean {
  try {
    if (point.x >= FIELD_ORDER || point.y >= FIELD_ORDER) return false;
    const projective = fromAffine(point);
    projective.assertValidity();
    return !projective.is0() && projective.isTorsionFree();
  } catch {
    return false;
  }
}

export function isSamePoint(one: Point, other: Point): boolean {
  return one.x === other.x && one.y === other.y;
}

/** EdDSA with Poseidon, as circomlib checks it: the key is multiplied by the cofactor before the hash applies. */
export function isValidSignature(signature: Signature, key: Point, message: bigint): boolean {
  const challenge = (8n * poseidon5([signature.x, signature.y, key.x, key.y, message])) % SUBGROUP_ORDER;
  const expected: EdwardsPoint = fromAffine(key).multiplyUnsafe(challenge).add(fromAffine(signature));
  return BASE.multiplyUnsafe(signature.s).equals(expected);
}

/** Hashed ElGamal: the ephemeral point, and the serial masked by a hash of the shared point. */
export function encryptSerial(serial: bigint, panel: Point, randomness: bigint): [bigint, bigint, bigint] {
  const ephemeral = BASE.multiply(randomness).toAffine();
  const shared = fromAffine(panel).multiply(randomness).toAffine();
  return [ephemeral.x, ephemeral.y, (serial + poseidon2([shared.x, shared.y])) % FIELD_ORDER];
}
