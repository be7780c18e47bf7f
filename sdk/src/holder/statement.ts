import type { Address } from "viem";
import { countriesToWords } from "../countries.js";
import type { Point } from "./curve.js";

/** All that an eligibility proof makes public. Times are Unix seconds. */
export interface Statement {
  readonly nullifier: bigint;
  readonly ciphertext: readonly [x: bigint, y: bigint, maskedSerial: bigint];
  readonly issuer: Point;
  readonly revocationRoot: bigint;
  readonly scope: bigint;
  readonly wallet: Address;
  readonly policyEpoch: bigint;
  readonly provedAt: number;
  /** The latest birth date that is old enough, as YYYYMMDD. */
  readonly bornBy: number;
  readonly allowed: readonly string[];
  readonly ageClaimed: boolean;
  readonly countryClaimed: boolean;
  readonly expiresAt: number;
  readonly panel: Point;
}

/** One public input, explained for someone who is about to publish it. */
export interface PublicInput {
  /** The signal's name in the circuit. */
  readonly name: string;
  readonly value: bigint;
  readonly meaning: string;
}

const CIPHER = "Part of your credential's serial number, encrypted to the panel key.";
const ISSUER = "Half of the public key of the issuer that signed your credential.";
const COUNTRIES = "Part of the policy's set of allowed countries; not your country.";
const PANEL = "Half of the panel key. Without a panel, it is a key that nobody holds.";

/** The 20 public inputs, in the circuit's order. */
export function publicInputs(statement: Statement): PublicInput[] {
  const { ciphertext, issuer, panel } = statement;
  const countries = countriesToWords(statement.allowed);
  const rows: [string, bigint | number | boolean | string, string][] = [
    [
      "nullifier",
      statement.nullifier,
      "Your pseudonym under this policy: the same each time, and unrelated to any other.",
    ],
    ["cipherX", ciphertext[0], CIPHER],
    ["cipherY", ciphertext[1], CIPHER],
    ["cipherSerial", ciphertext[2], CIPHER],
    ["issuerX", issuer.x, ISSUER],
    ["issuerY", issuer.y, ISSUER],
    ["revocationRoot", statement.revocationRoot, "The issuer's list of revoked credentials, which yours is not on."],
    ["scope", statement.scope, "The chain, contract and policy that the proof is for."],
    ["wallet", statement.wallet, "The wallet that gets the pass."],
    ["policyEpoch", statement.policyEpoch, "The version of the policy's terms."],
    ["provedAt", statement.provedAt, "When the proof was made."],
    ["bornBy", statement.bornBy, "The latest birth date that is old enough on that day; not your birth date."],
    ["countries[0]", countries[0], COUNTRIES],
    ["countries[1]", countries[1], COUNTRIES],
    ["countries[2]", countries[2], COUNTRIES],
    ["ageClaimed", statement.ageClaimed, "Whether you show that you are old enough."],
    ["countryClaimed", statement.countryClaimed, "Whether you show that your country is among those allowed."],
    ["expiresAt", statement.expiresAt, "When the pass ends. Your credential lasts at least that long."],
    ["panelX", panel.x, PANEL],
    ["panelY", panel.y, PANEL],
  ];
  return rows.map(([name, value, meaning]) => ({ name, value: BigInt(value), meaning }));
}
