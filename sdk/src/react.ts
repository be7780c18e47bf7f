"use client";

import { useCallback, useEffect, useState, useSyncExternalStore } from "react";
import type { Client, Eligibility, EligibilityOptions } from "./api/client.js";
import type { ProofmarkError } from "./errors.js";
import { toProofmarkError } from "./foreign-errors.js";
import type { Uint } from "./values.js";
import type { Wallet, WalletState } from "./wallet/wallet.js";

const ON_A_SERVER: WalletState = { options: [], status: "disconnected" };

/** The wallet's state, which follows its account and chain. Make the `Wallet` once, outside render. */
export function useWallet(wallet: Wallet): WalletState {
  return useSyncExternalStore(wallet.subscribe, wallet.getState, () => ON_A_SERVER);
}

export interface UseEligibilityOptions extends Pick<EligibilityOptions, "at" | "minBlock"> {
  /** How long to wait before asking again. Default: 15 seconds; 0 asks once. */
  refreshMs?: number;
}

export interface EligibilityState {
  status: "idle" | "loading" | "ready" | "error";
  /** True only while the latest answer for this very address and policy is a yes. */
  eligible: boolean;
  answer?: Eligibility;
  error?: ProofmarkError;
  refresh: () => void;
}

interface Outcome {
  client: Client;
  question: string;
  answer?: Eligibility;
  error?: ProofmarkError;
}

/** The indexer's verdict, kept fresh. It is for display: enforce eligibility in a contract or on a server. */
export function useEligibility(
  client: Client,
  policyId: Uint | undefined,
  address: string | undefined,
  { at, minBlock, refreshMs = 15_000 }: UseEligibilityOptions = {},
): EligibilityState {
  const question = [policyId, address, at, minBlock].join("/");
  const [outcome, setOutcome] = useState<Outcome>();
  const [round, setRound] = useState(0);
  const refresh = useCallback(() => setRound((last) => last + 1), []);

  // Coming back to an earlier question must not bring back its old answer.
  useEffect(() => () => setOutcome(undefined), [client, question]);

  useEffect(() => {
    if (policyId === undefined || !address) return;
    const stop = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async () => {
      const result = await client.eligibility(policyId, address, { at, minBlock, signal: stop.signal }).then(
        (answer) => ({ answer }),
        (error: unknown) => ({ error: toProofmarkError(error) }),
      );
      if (stop.signal.aborted) return;
      setOutcome({ client, question, ...result });
      if (refreshMs > 0) timer = setTimeout(ask, refreshMs);
    };
    void ask();
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [client, policyId, address, at, minBlock, question, refreshMs, round]);

  if (policyId === undefined || !address) return { status: "idle", eligible: false, refresh };
  // Compared during render, so that one wallet's yes never shows for a frame beside the next wallet.
  if (outcome?.client !== client || outcome.question !== question)
    return { status: "loading", eligible: false, refresh };
  const { answer, error } = outcome;
  return { status: error ? "error" : "ready", eligible: answer?.eligible === true, answer, error, refresh };
}
