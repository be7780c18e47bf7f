import { failure, type ProofmarkError } from "./errors.js";

export interface Abortable {
  signal?: AbortSignal;
}

export function abortError(signal: AbortSignal): ProofmarkError {
  return signal.reason instanceof Error && signal.reason.name === "TimeoutError"
    ? failure("network", "timeout", "No answer came in time.", { retryable: true })
    : failure("network", "aborted", "The request was cancelled.");
}

export function throwIfAborted(signal?: AbortSignal): void {
  if (signal?.aborted) throw abortError(signal);
}

export function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const abort = function (this: AbortSignal) {
      clearTimeout(timer);
      reject(abortError(this));
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Gives `work` a signal that fires with the caller's, or when the time is up. */
export async function within<T>(
  milliseconds: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  throwIfAborted(signal);
  const controller = new AbortController();
  const relay = () => controller.abort(signal?.reason);
  const expire = () => controller.abort(new DOMException("The time is up.", "TimeoutError"));
  // A longer delay overflows, and fires at once.
  const timer = setTimeout(expire, Math.min(milliseconds, 2 ** 31 - 1));
  signal?.addEventListener("abort", relay, { once: true });
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", relay);
  }
}
