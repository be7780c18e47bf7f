import type { ContractFunctionArgs } from "viem";
import { countriesToWords } from "../countries.js";
import type { eligibilityAbi } from "../generated/contracts.js";
import { parseUint, type Uint } from "../values.js";

export interface PolicyTerms {
  issuerId: Uint;
  minAge: number;
  /** In any spelling, or the groups EU, EEA and ALL. */
  countries: string | readonly string[];
  /** Whether `countries` are the denied ones. */
  denyList?: boolean;
  lifetimeSeconds: number;
  /** Whether the registry itself must have checked each proof. */
  provedOnly?: boolean;
  /** A disclosure panel's key, which the issuer must have approved. */
  panel?: { x: Uint; y: Uint } | null;
}

/** The terms as the contract takes them. */
export function encodeTerms(
  terms: PolicyTerms,
): ContractFunctionArgs<typeof eligibilityAbi, "nonpayable", "createPolicy">[0] {
  const { panel } = terms;
  return {
    issuerId: parseUint(terms.issuerId, "issuerId"),
    minAge: Number(parseUint(terms.minAge, "minAge", 8)),
    denyList: terms.denyList ?? false,
    provedOnly: terms.provedOnly ?? false,
    lifetime: Number(parseUint(terms.lifetimeSeconds, "lifetimeSeconds", 32)),
    countries: countriesToWords(terms.countries),
    panel: panel ? [parseUint(panel.x, "panel.x"), parseUint(panel.y, "panel.y")] : [0n, 0n],
  };
}
