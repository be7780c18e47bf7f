/** The applicant's hold on their case, kept in the vault's notes so that it survives a reload. */
import type { Client, Reply } from "@proofmark/sdk";
import type { Vault } from "@proofmark/sdk/holder";

type Session = Reply<"post", "/api/v1/kyc-sessions">;

/** Forgets the case. */
export const NO_CASE = { case: null, token: null, tokenExpires: null, resumeToken: null };

/** So that a token does not lapse between two calls of one step. */
const MARGIN_MS = 60_000;

export function notesOf(session: Session): Record<keyof typeof NO_CASE, string | null> {
  return {
    case: session.kyc_case_id,
    token: session.applicant_token,
    tokenExpires: session.expires_at,
    resumeToken: session.resume_token ?? null,
  };
}

/** A client that acts for the applicant, and opens a new session when the last one has run out. */
export function asApplicant(client: Client, vault: Vault): Client {
  return client.withToken(async (service) => {
    if (service !== "issuer") return undefined;
    const { token, tokenExpires = "", resumeToken } = (await vault.read()).notes;
    if (!resumeToken || Date.parse(tokenExpires) - Date.now() > MARGIN_MS) return token;
    const session = await client.cases.openSession({ resume_token: resumeToken });
    await vault.save({ notes: notesOf(session) });
    return session.applicant_token;
  });
}
