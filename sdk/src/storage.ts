import { failure } from "./errors.js";

/** Where the vault and the proving key are kept. Values are whatever `structuredClone` takes. */
export interface Store {
  get(key: string): Promise<unknown>;
  /** Replaces a value in one step, with no other write between reading and writing. `undefined` removes it. */
  update(key: string, change: (value: unknown) => unknown): Promise<void>;
}

/** A store that ends with the process, for Node and for tests. */
export function memoryStore(): Store {
  const values = new Map<string, unknown>();
  return {
    get: async (key) => values.get(key),
    update: async (key, change) => void values.set(key, change(values.get(key))),
  };
}

const TABLE = "values";

/** The IndexedDB database of this name, which is opened only while it is in use. */
export function indexedDbStore(name: string): Store {
  const transact = async (key: string, change?: (value: unknown) => unknown): Promise<unknown> => {
    let database: IDBDatabase | undefined;
    try {
      database = await open(name);
      // Strict: a holder is told that the secret is saved only once it is on the disk.
      const transaction = database.transaction(TABLE, change ? "readwrite" : "readonly", { durability: "strict" });
      const table = transaction.objectStore(TABLE);
      const read = table.get(key);
      read.onsuccess = () => {
        const value = change ? change(read.result) : read.result;
        if (value === read.result) return;
        if (value === undefined) table.delete(key);
        else table.put(value, key);
      };
      return await new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(read.result);
        transaction.onabort = () => reject(transaction.error);
      });
    } catch (cause) {
      const message = "This device's storage (IndexedDB) is missing, blocked or full.";
      throw failure("vault", "storage_failed", message, { cause });
    } finally {
      database?.close();
    }
  };
  return { get: (key) => transact(key), update: async (key, change) => void (await transact(key, change)) };
}

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
