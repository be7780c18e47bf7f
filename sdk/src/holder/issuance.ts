import type { TypedDataDefinition } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import type { Client } from "../api/client.js";
import type { CallOptions, Reply } from "../api/routes.js";
import { failure } from "../errors.js";
import { translating } from "../foreign-errors.js";
import { Credential } from "./credential.js";
import type { HolderSecret } from "./secret.js";

/**
 * Tells the issuer that the applicant agrees to a credential for this holder's commitment. It signs with a key
 * made for the purpose and then dropped, so the issuer does not learn which wallet will enrol.
 */
export function giveConsent(
  client: Client,
  caseId: string,
  holder: HolderSecret,
  options?: CallOptions,
): Promise<Reply<"post", "/api/v1/kyc-cases/{id}/consents">> {
  return translating(async () => {
    const key = privateKeyToAccount(generatePrivateKey());
    const call = { ...options, path: { id: caseId } };
    const { presentation, typed_data } = await client.issuer.post("/api/v1/kyc-cases/{id}/consent-requests", {
      ...call,
      body: { did: `did:pkh:eip155:1:${key.address}`, holder_commitment: holder.commitment.toString() },
    });
    const proofValue = await key.signTypedData(typed_data as unknown as TypedDataDefinition);
    const body = { presentation: { ...presentation, proof: { ...presentation.proof, proofValue } } };
    return client.issuer.post("/api/v1/kyc-cases/{id}/consents", { ...call, body });
  });
}

/** Collects an approved case's credential, and checks that it is well signed and is this holder's. */
export async function fetchCredential(
  client: Client,
  caseId: string,
  holder: HolderSecret,
  options?: CallOptions,
): Promise<Credential> {
  const reply = await client.issuer.post("/api/v1/kyc-cases/{id}/credential", { ...options, path: { id: caseId } });
  const credential = Credential.fromFile(JSON.stringify(reply.credential));
  if (credential.claims.holder === holder.commitment) return credential;
  throw failure(
    "input",
    "invalid_value",
    "This case's credential was issued to another holder secret. Import that one.",
    {
      details: { field: "holder" },
    },
  );
}
