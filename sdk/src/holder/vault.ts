import { failure } from "../errors.js";
import { indexedDbStore, type Store } from "../storage.js";
import { Credential } from "./credential.js";
import { keyOf, newLock, seal, unseal, type Lock, type Sealed } from "./sealing.js";
import { HolderSecret } from "./secret.js";

export interface VaultLocation {
  /** Default: IndexedDB. */
  store?: Store;
  /** Tells several vaults of one site apart. */
  name?: string;
}

export interface VaultContents {
  holder?: HolderSecret;
  credential?: Credential;
  /** Whatever else should not lie about in clear, such as a session's resume token. */
  notes: Record<string, string>;
}

/** What is left out stays, and `null` removes. */
export interface VaultChange {
  holder?: HolderSecret;
  credential?: Credential | null;
  notes?: Record<string, string | null>;
}

interface Stored extends Sealed {
  version: number;
  lock: Lock;
}

/** What is encrypted: the CLI's files as text, and the notes. */
interface Plain {
  holder?: string;
  credential?: string;
  notes: Record<string, string>;
}

const VERSION = 1;

class Slot {
  readonly #store: Store;
  readonly #name: string;

  constructor({ store = indexedDbStore("proofmark-vault"), name = "default" }: VaultLocation) {
    this.#store = store;
    this.#name = name;
  }

  async load(): Promise<Stored | undefined> {
    const stored = (await this.#store.get(this.#name)) as Stored | undefined;
    if (stored === undefined || (stored?.version === VERSION && stored.lock && stored.iv)) return stored;
    throw failure("vault", "damaged", "The vault is damaged, or was written by a newer version of Proofmark.");
  }

  /** Writes only if `seen` is still there, so that one tab never overwrites what another has just saved. */
  async swap(seen: Stored | undefined, lock: Lock, key: CryptoKey, plain: Plain): Promise<boolean> {
    const next: Stored = { version: VERSION, lock, ...(await seal(key, JSON.stringify(plain))) };
    let swapped = false;
    await this.#store.update(this.#name, (found) => {
      swapped = String((found as Stored | undefined)?.iv) === String(seen?.iv);
      return swapped ? next : found;
    });
    return swapped;
  }

  erase(): Promise<void> {
    return this.#store.update(this.#name, () => undefined);
  }
}

/** A holder's secret and credential, encrypted on this device. Drop the object to lock it. */
export class Vault {
  readonly #slot: Slot;
  #key: CryptoKey;

  constructor(location: VaultLocation, key: CryptoKey) {
    this.#slot = new Slot(location);
    this.#key = key;
  }

  async read(): Promise<VaultContents> {
    return parse((await this.#open()).plain);
  }

  /**
   * A lost secret means a new review by the issuer, so another one is saved over it only with `replaceHolder`.
   * A credential that is not the saved secret's is refused; one left behind by a replaced secret is dropped.
   */
  async save(change: VaultChange, { replaceHolder = false }: { replaceHolder?: boolean } = {}): Promise<VaultContents> {
    for (;;) {
      const { stored, plain } = await this.#open();
      const contents = apply(parse(plain), change, replaceHolder);
      const next = {
        holder: contents.holder?.toFile(),
        credential: contents.credential?.toFile(),
        notes: contents.notes,
      };
      if (await this.#slot.swap(stored, stored.lock, this.#key, next)) return contents;
    }
  }

  /** Encrypts the contents again under a passphrase, or with `undefined` under a key that the browser keeps. */
  async setPassphrase(passphrase: string | undefined): Promise<void> {
    const lock = await newLock(passphrase);
    const key = await keyOf(lock, passphrase);
    for (;;) {
      const { stored, plain } = await this.#open();
      if (await this.#slot.swap(stored, lock, key, plain)) break;
    }
    this.#key = key;
  }

  async #open(): Promise<{ stored: Stored; plain: Plain }> {
    const stored = await this.#slot.load();
    const text = stored && (await unseal(this.#key, stored));
    if (stored && text) return { stored, plain: JSON.parse(text) };
    throw failure("vault", "damaged", "The vault was erased, or given another passphrase, since it was opened.");
  }
}

/**
 * Opens the vault, and makes it if there is none. Without a passphrase, anyone who can use or copy this browser
 * profile can open it. With one, a vault that had none is protected by it from then on.
 */
export async function openVault({
  passphrase,
  ...location
}: VaultLocation & { passphrase?: string } = {}): Promise<Vault> {
  const slot = new Slot(location);
  for (;;) {
    const stored = await slot.load();
    const lock = stored?.lock ?? (await newLock(passphrase));
    const key = await keyOf(lock, passphrase);
    if (!stored && !(await slot.swap(undefined, lock, key, { notes: {} }))) continue;
    if (stored && (await unseal(key, stored)) === undefined) {
      throw lock.kind === "passphrase"
        ? failure("vault", "wrong_passphrase", "That is not this vault's passphrase.", {
            details: { field: "passphrase" },
          })
        : failure("vault", "damaged", "The vault is damaged. Erase it, and import your files again.");
    }
    const vault = new Vault(location, key);
    if (lock.kind === "device" && passphrase !== undefined) await vault.setPassphrase(passphrase);
    return vault;
  }
}

/** Whether there is a vault, and what it takes to open it. */
export async function vaultProtection(location: VaultLocation = {}): Promise<"none" | Lock["kind"]> {
  return (await new Slot(location).load())?.lock.kind ?? "none";
}

/** Removes the vault for good. It needs no passphrase. */
export function eraseVault(location: VaultLocation = {}): Promise<void> {
  return new Slot(location).erase();
}

function parse({ holder, credential, notes }: Plain): VaultContents {
  return {
    holder: holder === undefined ? undefined : HolderSecret.fromFile(holder),
    credential: credential === undefined ? undefined : Credential.fromFile(credential),
    notes,
  };
}

function apply(old: VaultContents, change: VaultChange, replaceHolder: boolean): VaultContents {
  const holder = change.holder ?? old.holder;
  const isReplaced = old.holder !== undefined && old.holder.commitment !== holder?.commitment;
  if (isReplaced && !replaceHolder) {
    throw failure("vault", "holder_exists", "This device has another holder secret. Export it before you replace it.");
  }
  const kept = isReplaced ? undefined : old.credential;
  const credential = change.credential === undefined ? kept : (change.credential ?? undefined);
  if (holder && credential && credential.claims.holder !== holder.commitment) {
    throw failure(
      "input",
      "invalid_value",
      "The credential was issued to another holder secret. Import the two together.",
      {
        details: { field: "credential" },
      },
    );
  }
  const notes = Object.entries({ ...old.notes, ...change.notes }).filter(
    (note): note is [string, string] => note[1] !== null,
  );
  return { holder, credential, notes: Object.fromEntries(notes) };
}
