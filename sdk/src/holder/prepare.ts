import type { Address } from "viem";
import { countriesToWords, countryIndex } from "../countries.js";
import { bornBy, dateNumber } from "../dates.js";
import { failure } from "../errors.js";
import { expiryOf, type Credential } from "./credential.js";
import { encryptSerial, isSamePoint, NO_PANEL } from "./curve.js";
import { randomBelow } from "./field.js";
import { leaksOf, type Leak } from "./leaks.js";
import type { Policy } from "./policy.js";
import type { RevocationTree } from "./revocation-tree.js";
import type { HolderSecret } from "./secret.js";
import { publicInputs, type PublicInput, type Statement } from "./statement.js";

/** Who wants a pass, under which policy, for which wallet, and when. */
export interface Candidate {
  holder: HolderSecret;
  credential: Credential;
  policy: Policy;
  revocations: RevocationTree;
  wallet: Address;
  /** In Unix seconds, from the chain. */
  provedAt: number;
}

/** A way in which a credential fails a policy. The codes are those of `proofmark enroll`. */
export interface Shortfall {
  code:
    "other_holder" | "other_issuer" | "credential_revoked" | "credential_expired" | "too_young" | "country_not_allowed";
  message: string;
}

/** A statement to show to the holder, and then to prove. */
export interface Prepared {
  readonly statement: Statement;
  readonly inputs: readonly PublicInput[];
  readonly leaks: readonly Leak[];
  /** Every input of the circuit, the secret among them. It is a function so that no log shows them. */
  circuitInputs(): Record<string, bigint | bigint[]>;
}

/** The circuit takes no more, which keeps the randomness below the subgroup's order. */
const RANDOMNESS_LIMIT = 1n << 250n;

/** Every way in which the credential fails the policy. Empty if it meets all of it. */
export function shortfallsOf({ holder, credential, policy, revocations, provedAt }: Candidate): Shortfall[] {
  const { claims } = credential;
  const checks: [boolean, Shortfall["code"], string][] = [
    [claims.holder === holder.commitment, "other_holder", "The credential was issued to another holder secret."],
    [
      isSamePoint(credential.issuer, policy.issuer),
      "other_issuer",
      "The credential was not signed with the present key of the policy's issuer.",
    ],
    [
      revocations.gapAround(claims.serial) !== undefined,
      "credential_revoked",
      "The issuer has revoked the credential.",
    ],
    [provedAt < expiryOf(claims), "credential_expired", "The credential has expired."],
    [
      dateNumber(claims.born) <= bornBy(provedAt, policy.minAge),
      "too_young",
      `The holder is below the policy's minimum age of ${policy.minAge}.`,
    ],
    [
      policy.allowed.includes(claims.country),
      "country_not_allowed",
      "The policy does not allow the credential's country.",
    ],
  ];
  return checks.filter(([holds]) => !holds).map(([, code, message]) => ({ code, message }));
}

/**
 * Fixes the statement, with fresh randomness and the longest expiry allowed. It does no I/O.
 * With `partial`, either the age or the country may fail the policy, and that flag is left unclaimed.
 */
export function prepareStatement(candidate: Candidate, { partial = false }: { partial?: boolean } = {}): Prepared {
  const { holder, credential, policy, revocations, wallet, provedAt } = candidate;
  const { claims, signature } = credential;
  const shortfalls = shortfallsOf(candidate);
  const fails = (code: Shortfall["code"]) => shortfalls.some((shortfall) => shortfall.code === code);
  const partialPossible = shortfalls.length === 1 && (fails("too_young") || fails("country_not_allowed"));
  const gap = revocations.gapAround(claims.serial);
  if (!gap || (shortfalls.length > 0 && !(partial && partialPossible))) {
    throw failure("enrollment", "not_eligible", shortfalls.map(({ message }) => message).join(" "), {
      details: { shortfalls, partial_possible: partialPossible },
    });
  }

  const panel = policy.panel ?? NO_PANEL;
  const randomness = randomBelow(RANDOMNESS_LIMIT);
  const statement: Statement = {
    nullifier: holder.nullifier(policy.scope),
    ciphertext: encryptSerial(claims.serial, panel, randomness),
    issuer: policy.issuer,
    revocationRoot: revocations.root,
    scope: policy.scope,
    wallet,
    policyEpoch: policy.epoch,
    provedAt,
    bornBy: bornBy(provedAt, policy.minAge),
    allowed: policy.allowed,
    ageClaimed: !fails("too_young"),
    countryClaimed: !fails("country_not_allowed"),
    expiresAt: Math.min(provedAt + policy.lifetime, expiryOf(claims)),
    panel,
  };
  const inputs = publicInputs(statement);
  const circuitInputs = () => ({
    ...Object.fromEntries(inputs.filter(({ name }) => !name.includes("[")).map(({ name, value }) => [name, value])),
    countries: [...countriesToWords(statement.allowed)],
    secret: holder.reveal(),
    born: BigInt(dateNumber(claims.born)),
    country: BigInt(countryIndex(claims.country)),
    credentialExpiresAt: BigInt(expiryOf(claims)),
    serial: claims.serial,
    signatureX: signature.x,
    signatureY: signature.y,
    signatureS: signature.s,
    gapLow: gap.low,
    gapHigh: gap.high,
    gapIndex: BigInt(gap.index),
    gapSiblings: gap.siblings,
    randomness,
  });
  return { statement, inputs, leaks: leaksOf(statement, claims, policy.minAge), circuitInputs };
}
