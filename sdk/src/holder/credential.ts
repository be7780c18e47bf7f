import { poseidon5 } from "poseidon-lite/poseidon5";
import { countryIndex, parseCountry } from "../countries.js";
import { dateNumber, parseDate, startOf } from "../dates.js";
import { isValidSignature, SUBGROUP_ORDER, type Point, type Signature } from "./curve.js";
import { FIELD_ORDER } from "./field.js";
import { FileReader, writeFile, type FileContents } from "./file.js";
import { LAST_SERIAL } from "./revocation-tree.js";

/** What an issuer vouches for. */
export interface Claims {
  /** The holder's commitment. */
  readonly holder: bigint;
  /** YYYY-MM-DD. */
  readonly born: string;
  /** Alpha-2. Whether it is nationality or residence is the issuer's declaration. */
  readonly country: string;
  /** YYYY-MM-DD. The credential is good until this day begins in UTC. */
  readonly expires: string;
  readonly serial: bigint;
}

/** Claims with their issuer's valid signature. Turning it into JSON shows none of them. */
export class Credential {
  /** The key that signed. Whether it counts is up to a policy. */
  readonly issuer: Point;
  readonly #claims: Claims;
  readonly #signature: Signature;

  private constructor(claims: Claims, issuer: Point, signature: Signature) {
    this.#claims = Object.freeze(claims);
    this.#signature = signature;
    this.issuer = issuer;
  }

  /** Reads what `proofmark credential issue` writes, and checks its signature. */
  static fromFile(contents: FileContents): Credential {
    const file = new FileReader("credential", contents);
    const claims = {
      // A smaller number is a wallet's address, pasted by mistake.
      holder: file.number("holder", 1n << 160n, FIELD_ORDER, "a holder commitment"),
      born: file.text("born", parseDate),
      country: file.text("country", parseCountry).alpha2,
      expires: file.text("expires", parseDate),
      serial: file.number("serial", 1n, LAST_SERIAL, "a whole number from 1 to 2^128 - 2"),
    };
    const issuer = file.point("issuer");
    const s = file.number("signature.s", 0n, SUBGROUP_ORDER, "a number below the subgroup's order");
    const signature = { ...file.point("signature"), s };
    const { holder, born, country, serial } = claims;
    const message = poseidon5([holder, dateNumber(born), countryIndex(country), expiryOf(claims), serial].map(BigInt));
    if (!isValidSignature(signature, issuer, message)) {
      throw file.error("its signature does not match its contents; use the file as it was issued");
    }
    return new Credential(claims, issuer, signature);
  }

  get claims(): Claims {
    return this.#claims;
  }

  get signature(): Signature {
    return this.#signature;
  }

  /** The credential file, with a birth date and a country in clear. */
  toFile(): string {
    return writeFile("credential", { ...this.#claims, issuer: this.issuer, signature: this.#signature });
  }
}

/** The Unix time from which a credential is no longer good. */
export function expiryOf(claims: Claims): number {
  return Math.max(0, startOf(claims.expires));
}
