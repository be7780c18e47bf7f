/** A policy's terms as the contract returns them, put into words. */
import { countriesFromWords } from "@proofmark/sdk";
import type { Chain } from "@proofmark/sdk/contracts";
import type { ReactNode } from "react";
import { describeCountries, duration } from "../ui/values";

export type PolicyRecord = Awaited<ReturnType<Chain["policyOf"]>>;
export type Terms = PolicyRecord["terms"];

export function countriesOf(terms: Terms): string {
  return describeCountries(countriesFromWords(terms.countries), terms.denyList);
}

export function panelOf({ panel: [x, y] }: Terms): { x: bigint; y: bigint } | undefined {
  return x === 0n && y === 0n ? undefined : { x, y };
}

export function TermsSentence({ terms }: { terms: Terms }): ReactNode {
  const panel = panelOf(terms) ? " It has a disclosure panel." : "";
  return `For holders ${terms.minAge} or older, from ${countriesOf(terms)}. A pass lasts ${duration(terms.lifetime)}.${panel}`;
}
