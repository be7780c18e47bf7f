/** Why a wallet is not eligible, each with a sentence to show. The order is that of the contract's bits. */
export const REASONS = {
  no_pass: "This wallet has no pass under the policy.",
  expired: "The pass has expired.",
  revoked: "The policy's owner has revoked the pass.",
  stale_epoch: "The policy or the registry has begun a new epoch, so the pass needs a fresh proof.",
  age_not_proved: "The pass does not show that its holder is old enough.",
  country_not_proved: "The pass does not show that its holder's country is allowed.",
  age_denied: "The policy's owner has denied the age flag.",
  country_denied: "The policy's owner has denied the country flag.",
} as const;

export type Reason = keyof typeof REASONS;

export function reasonsFromBits(bits: bigint): Reason[] {
  return (Object.keys(REASONS) as Reason[]).filter((_, bit) => (bits >> BigInt(bit)) & 1n);
}
