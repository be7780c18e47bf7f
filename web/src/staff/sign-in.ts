/** The authorization code flow with PKCE. The token lasts as long as the tab, and goes only to the issuer. */
import type { Reply } from "@proofmark/sdk";
import * as oauth from "oauth4webapi";

export type Provider = NonNullable<Reply<"get", "/api/v1/issuer">["oidc"]>;

interface Attempt {
  verifier: string;
  state: string;
  /** The route to come back to. */
  hash: string;
}

const ATTEMPT = "proofmark.v1.sign-in";
const TOKEN = "proofmark.v1.staff-token";
const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

let reply: { attempt: Attempt; parameters: URLSearchParams } | undefined;
let exchange: Promise<void> | undefined;

function redirectUri(): string {
  return location.origin + location.pathname;
}

/** Plain HTTP would show the token to the network, so it is allowed only on this machine. */
function transport(url: URL): { [oauth.allowInsecureRequests]: boolean } {
  return { [oauth.allowInsecureRequests]: LOOPBACK.includes(url.hostname) };
}

async function discover(provider: Provider): Promise<oauth.AuthorizationServer> {
  const issuer = new URL(provider.issuer);
  return oauth.processDiscoveryResponse(issuer, await oauth.discoveryRequest(issuer, transport(issuer)));
}

export async function beginSignIn(provider: Provider): Promise<void> {
  const url = new URL((await discover(provider)).authorization_endpoint ?? "");
  oauth.checkProtocol(url, !LOOPBACK.includes(url.hostname));
  const attempt: Attempt = {
    verifier: oauth.generateRandomCodeVerifier(),
    state: oauth.generateRandomState(),
    hash: location.hash,
  };
  const parameters = {
    response_type: "code",
    client_id: provider.client_id,
    redirect_uri: redirectUri(),
    scope: provider.scope,
    audience: provider.audience,
    state: attempt.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: "S256",
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  sessionStorage.setItem(ATTEMPT, JSON.stringify(attempt));
  location.assign(url);
}

/** Call before anything is drawn: it takes the provider's reply out of the address, and so out of the history. */
export function takeSignInReply(): void {
  const parameters = new URLSearchParams(location.search);
  const kept = sessionStorage.getItem(ATTEMPT);
  if (!kept || !parameters.has("state")) return;
  sessionStorage.removeItem(ATTEMPT);
  reply = { attempt: JSON.parse(kept), parameters };
  history.replaceState(null, "", location.pathname + reply.attempt.hash);
}

async function redeem(provider: Provider, { attempt, parameters }: NonNullable<typeof reply>): Promise<void> {
  const [server, client] = [await discover(provider), { client_id: provider.client_id }];
  const grant = oauth.validateAuthResponse(server, client, parameters, attempt.state);
  const options = transport(new URL(server.token_endpoint ?? ""));
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    oauth.None(),
    grant,
    redirectUri(),
    attempt.verifier,
    options,
  );
  sessionStorage.setItem(TOKEN, (await oauth.processAuthorizationCodeResponse(server, client, response)).access_token);
}

/** The staff member's token, once any sign-in that is under way has finished. A code is redeemed only once. */
export async function staffToken(provider: Provider): Promise<string | null> {
  if (reply) {
    exchange = redeem(provider, reply)
      .catch((cause: Error) => Promise.reject(new Error(`Signing in failed: ${cause.message}.`, { cause })))
      .finally(() => (exchange = undefined));
    reply = undefined;
  }
  await exchange;
  return sessionStorage.getItem(TOKEN);
}

export function signOut(): void {
  sessionStorage.removeItem(TOKEN);
}
