import { poseidon1 } from "poseidon-lite/poseidon1";
import { poseidon2 } from "poseidon-lite/poseidon2";
import { FIELD_ORDER, randomBelow } from "./field.js";
import { FileReader, writeFile, type FileContents } from "./file.js";

/** What makes a credential its holder's. Logging it, or turning it into JSON, does not show it. */
export class HolderSecret {
  /** What the issuer gets in place of the secret. */
  readonly commitment: bigint;
  readonly #secret: bigint;

  private constructor(secret: bigint) {
    this.#secret = secret;
    this.commitment = poseidon1([secret]);
  }

  static generate(): HolderSecret {
    return new HolderSecret(randomBelow(FIELD_ORDER));
  }

  /** Reads what `proofmark holder new` writes. */
  static fromFile(contents: FileContents): HolderSecret {
    const expected = "a whole number above zero and below the field's order";
    return new HolderSecret(new FileReader("holder", contents).number("secret", 1n, FIELD_ORDER, expected));
  }

  /** The holder file, with the secret in clear. */
  toFile(): string {
    return writeFile("holder", { secret: this.#secret });
  }

  /** The holder's one name under the policy that has this scope. */
  nullifier(scope: bigint): bigint {
    return poseidon2([this.#secret, scope]);
  }

  /** The secret itself, for the circuit. */
  reveal(): bigint {
    return this.#secret;
  }
}
