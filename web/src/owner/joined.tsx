/** Which `Eligibility` contract the owner's screens work on: the server's, or one that this browser joined. */
import { parseAddress } from "@proofmark/sdk";
import type { Chain } from "@proofmark/sdk/contracts";
import { type ReactNode, useSyncExternalStore } from "react";
import type { Address } from "viem";
import { href } from "../route";
import { useChain, useStack } from "../stack";
import { Card, Notice } from "../ui/layout";
import { shorten } from "../ui/values";
import { Connect } from "../wallet/WalletMenu";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The joined contract, if it is not the server's own, and the way to change that. */
export function useJoined(): [Address | undefined, (address: Address) => void] {
  const { chain_id, registry, eligibility } = useStack().deployment;
  const key = `proofmark.v1.joined.${chain_id}.${registry}`;
  const kept = useSyncExternalStore(subscribe, () => localStorage.getItem(key));
  const join = (address: Address): void => {
    if (address === eligibility) localStorage.removeItem(key);
    else localStorage.setItem(key, address);
    for (const listener of listeners) listener();
  };
  return [kept ? parseAddress(kept) : undefined, join];
}

export function WithContract({ children }: { children: (chain: Chain) => ReactNode }): ReactNode {
  const [joined] = useJoined();
  const chain = useChain(joined);
  if (!chain) {
    return (
      <Card title="Connect a wallet">
        <p>This deployment names no public node, so the chain is read through your wallet.</p>
        <Connect />
      </Card>
    );
  }
  return (
    <>
      {joined && (
        <Notice tone="info">
          You are working on <code>{shorten(joined)}</code>, which this server's services do not follow.{" "}
          <a href={href("deployment")}>Change</a>
        </Notice>
      )}
      {children(chain)}
    </>
  );
}
