/** The two kinds of asynchronous work: reading, which can be repeated freely, and changing, which never is. */
import { useCallback, useEffect, useMemo, useRef, useState } from "react";

export interface Query<T> {
  /** The last answer to this very question. It outlives a later failure, so look at `error` first. */
  data?: T;
  error?: unknown;
  reload: () => void;
}

/** Loads when `inputs` change, and again every `refreshMs` while the page is in view. */
export function useQuery<T>(
  load: (signal: AbortSignal) => Promise<T>,
  inputs: unknown[],
  refreshMs?: number,
): Query<T> {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The caller lists them.
  const question = useMemo(() => Symbol(), inputs);
  const [outcome, setOutcome] = useState<{ question: symbol; data?: T; error?: unknown }>();
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((last) => last + 1), []);

  useEffect(() => {
    const stop = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const later = (): void => {
      if (refreshMs) timer = setTimeout(() => (document.hidden ? later() : void ask()), refreshMs);
    };
    const ask = async (): Promise<void> => {
      try {
        const data = await load(stop.signal);
        if (!stop.signal.aborted) setOutcome({ question, data });
      } catch (error) {
        if (stop.signal.aborted) return;
        setOutcome((last) => ({ question, error, data: last?.question === question ? last.data : undefined }));
      }
      if (!stop.signal.aborted) later();
    };
    void ask();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `load` is new at each drawing; `question` stands for it.
  }, [question, round, refreshMs]);

  // Compared while drawing, so that one wallet's yes never shows beside the next wallet.
  return outcome?.question === question ? { data: outcome.data, error: outcome.error, reload } : { reload };
}

/** A change. If it resolves to text, that is shown as its result. */
export type Work = () => Promise<unknown> | undefined;

export interface Action {
  busy: boolean;
  error?: unknown;
  done?: string;
  /** Does nothing while an earlier run is under way, so a double click sends once. */
  run: (work: Work) => Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const running = useRef(false);
  const run = useCallback(async (work: Work): Promise<void> => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      const result = await work();
      setState({ busy: false, done: typeof result === "string" ? result : undefined });
    } catch (error) {
      setState({ busy: false, error });
    } finally {
      running.current = false;
    }
  }, []);
  return { ...state, run };
}
