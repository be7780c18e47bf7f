import { isProofmarkError } from "../errors.js";
import { sleep, type Abortable } from "../waiting.js";

export interface FollowOptions extends Abortable {
  /** The id of the last event that was handled. Without it, the feed starts at its beginning. */
  afterId?: number;
  /** The pause once there is nothing new. Default: a second. */
  intervalMs?: number;
}

/** Reads until it succeeds, fails for good, or is cancelled. It outlasts a restart of the service. */
export async function persistently<T>(read: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (!isProofmarkError(error) || !error.retryable) throw error;
      await sleep(1000 * Math.max(error.retry_after ?? 1, 1), signal);
    }
  }
}

/** Every event of a feed, in order and once, until the signal fires. */
export async function* follow<Event>(
  page: (afterId: number) => Promise<{ events: Event[]; next_after_id: number }>,
  { afterId = 0, intervalMs = 1000, signal }: FollowOptions,
): AsyncGenerator<Event, void> {
  try {
    for (;;) {
      const { events, next_after_id } = await persistently(() => page(afterId), signal);
      yield* events;
      afterId = next_after_id;
      if (events.length === 0) await sleep(intervalMs, signal);
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
