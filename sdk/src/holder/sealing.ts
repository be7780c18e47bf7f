import { failure } from "../errors.js";

type Bytes = Uint8Array<ArrayBuffer>;

/** How a vault's key is got: kept by the browser, which will not export it, or derived from a passphrase. */
export type Lock = { kind: "device"; key: CryptoKey } | { kind: "passphrase"; salt: Bytes; iterations: number };

export interface Sealed {
  iv: Bytes;
  ciphertext: Bytes;
}

const AES = { name: "AES-GCM", length: 256 };
const USES: KeyUsage[] = ["encrypt", "decrypt"];
/** OWASP's figure for PBKDF2 with SHA-256. */
const ITERATIONS = 600_000;

function subtle(): SubtleCrypto {
  if (globalThis.crypto?.subtle) return crypto.subtle;
  throw failure("setup", "no_web_crypto", "The browser offers encryption only to pages on HTTPS or localhost.");
}

export async function newLock(passphrase: string | undefined): Promise<Lock> {
  if (passphrase === undefined) return { kind: "device", key: await subtle().generateKey(AES, false, USES) };
  if (!passphrase) {
    throw failure("input", "invalid_value", "The passphrase is empty.", { details: { field: "passphrase" } });
  }
  return { kind: "passphrase", salt: crypto.getRandomValues(new Uint8Array(16)), iterations: ITERATIONS };
}

export async function keyOf(lock: Lock, passphrase: string | undefined): Promise<CryptoKey> {
  if (lock.kind === "device") return lock.key;
  if (!passphrase) throw failure("vault", "passphrase_required", "Enter the passphrase that protects this vault.");
  // Keyboards differ in how they compose an accented letter.
  const bytes = new TextEncoder().encode(passphrase.normalize("NFKC"));
  const material = await subtle().importKey("raw", bytes, "PBKDF2", false, ["deriveKey"]);
  const { salt, iterations } = lock;
  return subtle().deriveKey({ name: "PBKDF2", hash: "SHA-256", salt, iterations }, material, AES, false, USES);
}

export async function seal(key: CryptoKey, text: string): Promise<Sealed> {
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const ciphertext = await subtle().encrypt({ name: AES.name, iv }, key, new TextEncoder().encode(text));
  return { iv, ciphertext: new Uint8Array(ciphertext) };
}

/** Undefined if the key is another, or the bytes were changed. */
export function unseal(key: CryptoKey, { iv, ciphertext }: Sealed): Promise<string | undefined> {
  return subtle()
    .decrypt({ name: AES.name, iv }, key, ciphertext)
    .then(
      (bytes) => new TextDecoder().decode(bytes),
      () => undefined,
    );
}
