/** An estimate of the gas that the committee's routes saved, against checking each proof in the dapp's own contract. */

/** The four pairings of a Groth16 check (EIP-1108). A real verifier costs more, so the estimate is on the low side. */
export const VERIFIER_GAS = 181_000;

/** One more statement in a batch, fitted from a batch of one and a full one; and one later lookup (docs/registry.md). */
const STORED_GAS = 23_500 + 8_700;
const ROOTED_GAS = 1_200 + 14_000;
/** What a batch costs besides its statements, with two signers. */
const BATCH_GAS = 88_000;

export interface Traffic {
  stored: number;
  rooted: number;
  batches: number;
}

export function gasSaved({ stored, rooted, batches }: Traffic): number {
  return stored * (VERIFIER_GAS - STORED_GAS) + rooted * (VERIFIER_GAS - ROOTED_GAS) - batches * BATCH_GAS;
}
