import type { Hex } from "viem";
import type { Client } from "../api/client.js";
import type { Chain } from "../chain/chain.js";
import { countriesFromWords } from "../countries.js";
import { failure } from "../errors.js";
import { translating } from "../foreign-errors.js";
import type { Watchable } from "../progress.js";
import { inputsHash, parseAddress, parseUint, statementId, type Uint } from "../values.js";
import { sleep } from "../waiting.js";
import type { Credential } from "./credential.js";
import { isOfPrimeOrder, type Point } from "./curve.js";
import { scopeOf, type Policy } from "./policy.js";
import { prepareStatement, type Prepared } from "./prepare.js";
import { currentRevocations } from "./revocations.js";
import type { HolderSecret } from "./secret.js";

export interface PrepareOptions extends Watchable {
  /** Its indexer serves the revocation list. Without one, the list is read from the chain's logs. */
  client?: Client;
  chain: Chain;
  policyId: Uint;
  /** The address that is to get the pass. */
  wallet: string;
  holder: HolderSecret;
  credential: Credential;
  /** If only the age or only the country meets the policy, claim that one. */
  partial?: boolean;
}

/** All that a consent screen shows, and all that `enroll` needs. It is good for an hour. */
export interface Application extends Prepared {
  readonly policyId: bigint;
  readonly policy: Policy;
  readonly countryKind: "nationality" | "residence";
  readonly circuitId: Hex;
  readonly statementId: Hex;
}

/**
 * Reads the policy, holds the credential against it on this device, and fixes what a proof would make public.
 * Nothing of the secret or the credential is sent, so a holder who then declines has revealed nothing of them.
 */
export function prepareEnrollment(options: PrepareOptions): Promise<Application> {
  return translating(async () => {
    const { client, chain, holder, credential, partial, signal } = options;
    const [policyId, wallet] = [parseUint(options.policyId, "policyId"), parseAddress(options.wallet, "wallet")];
    const request = await chain.proofRequest(policyId, wallet);
    if (request.panelWithdrawn) {
      const message = "The issuer has withdrawn its approval of this policy's panel, so nothing can enrol.";
      throw failure("enrollment", "panel_withdrawn", message);
    }
    const policy: Policy = {
      // Not the node's word: another scope would make the holder reveal another policy's nullifier.
      scope: scopeOf(chain.id, chain.eligibility.address, policyId),
      epoch: request.policyEpoch,
      issuer: key(request.issuerKey),
      minAge: request.minAge,
      allowed: countriesFromWords(request.allowedCountries),
      lifetime: request.lifetime,
      panel: request.hasPanel ? key(request.panel) : undefined,
    };
    const revocations = await currentRevocations(client, chain, request, options);
    const provedAt = await timeAfter(chain, (await chain.passOf(policyId, wallet)).provedAt, signal);
    const prepared = prepareStatement({ holder, credential, policy, revocations, wallet, provedAt }, { partial });
    return {
      ...prepared,
      policyId,
      policy,
      countryKind: request.countryKind === 0 ? "nationality" : "residence",
      circuitId: request.circuitId,
      statementId: statementId(request.circuitId, inputsHash(prepared.inputs.map(({ value }) => value))),
    };
  });
}

/** Encrypting to a point of small order would hide nothing. */
function key([x, y]: readonly [bigint, bigint]): Point {
  if (isOfPrimeOrder({ x, y })) return { x, y };
  throw failure("setup", "wrong_deployment", "The policy has a key that the Eligibility contract would refuse.");
}

/** Each proof of a holder must be from a later second than the last. */
async function timeAfter(chain: Chain, last: bigint, signal?: AbortSignal): Promise<number> {
  for (let round = 0; round < 60; round++) {
    const now = await chain.now();
    if (now > last) return now;
    await sleep(500, signal);
  }
  const message = "The chain's time has not moved since the last enrolment. Try again later.";
  throw failure("enrollment", "stale_application", message, { retryable: true });
}
