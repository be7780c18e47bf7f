import { bytesToHex, sha256 } from "viem";
import { unreachable } from "../api/transport.js";
import type { Artifact } from "../deployment.js";
import { failure, isProofmarkError } from "../errors.js";
import type { Store } from "../storage.js";
import { abortError, type Abortable } from "../waiting.js";

type Bytes = Uint8Array<ArrayBuffer>;

export interface LoadOptions extends Abortable {
  cache: Store;
  fetch?: typeof fetch;
  /** Told how many bytes have arrived so far. */
  onBytes: (count: number) => void;
}

/**
 * A file of the circuit, from the cache or else the network. Either way it is used only if it has the hash that the
 * deployment names: a doctored key or witness generator could put the secret into the proof.
 */
export async function loadArtifact(name: string, artifact: Artifact, options: LoadOptions): Promise<Bytes> {
  // The cache only saves time, so proving goes on without one.
  const cached = await options.cache.get(name).catch(() => undefined);
  if (cached instanceof Uint8Array && (await matches(cached as Bytes, artifact))) return cached as Bytes;

  const bytes = await download(artifact, options).catch((error: unknown) => {
    if (isProofmarkError(error)) throw error;
    throw options.signal?.aborted ? abortError(options.signal) : unreachable(artifact.url, error);
  });
  if (!bytes || !(await matches(bytes, artifact))) {
    const message = `${artifact.url} is not the file that the deployment names, so it was not used.`;
    throw failure("prover", "artifact_mismatch", message, { details: { field: name } });
  }
  await options.cache.update(name, () => bytes).catch(() => undefined);
  return bytes;
}

/** Undefined as soon as the file is longer than it should be. */
async function download(artifact: Artifact, options: LoadOptions): Promise<Bytes | undefined> {
  const { fetch = globalThis.fetch, signal, onBytes } = options;
  // We keep our own copy, and a wrong one in the browser's cache would fail every later attempt.
  const { ok, status, body } = await fetch(artifact.url, { signal, cache: "no-store" });
  if (!ok || !body) {
    await body?.cancel();
    const message = `Cannot fetch ${artifact.url}: HTTP ${status}.`;
    throw failure("service", "bad_reply", message, { http_status: status, retryable: status >= 500 });
  }
  const bytes = new Uint8Array(artifact.bytes);
  const reader = body.getReader();
  for (let count = 0; ;) {
    const { value } = await reader.read();
    if (!value) return bytes.subarray(0, count);
    if (count + value.length > bytes.length) return void (await reader.cancel());
    bytes.set(value, count);
    onBytes((count += value.length));
  }
}

async function matches(bytes: Bytes, artifact: Artifact): Promise<boolean> {
  // WebCrypto is far quicker, but a page on plain HTTP lacks it.
  const digest = await globalThis.crypto?.subtle?.digest("SHA-256", bytes);
  const hash = digest ? bytesToHex(new Uint8Array(digest)) : sha256(bytes);
  return hash.slice(2) === artifact.sha256.toLowerCase().replace(/^0x/, "");
}
