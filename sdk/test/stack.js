// A real `proofmark dev`, started on first use, and the CLI pointed at it.
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { createClient, createWallet, loadDeployment, throwawayWallet } from "@proofmark/sdk";
import { connectChain } from "@proofmark/sdk/contracts";
import { Credential, HolderSecret } from "@proofmark/sdk/holder";
import { createProver } from "@proofmark/sdk/prover";
import { generatePrivateKey } from "viem/accounts";

export const run = promisify(execFile);
export const scratch = mkdtempSync(join(tmpdir(), "proofmark-sdk-"));
// Under root, Postgres runs as another user. If it cannot enter, `dev` keeps its data elsewhere, for good.
chmodSync(scratch, 0o755);

// A developer's own settings must not point these tests at a real deployment.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("PROOFMARK_")));
const profileFile = join(scratch, "dev", "profile.json");
let dev, started;

function binary() {
  if (!process.env.PROOFMARK_BIN)
    throw new Error("Set PROOFMARK_BIN to a `proofmark` binary, such as target/debug/proofmark");
  return resolve(process.env.INIT_CWD ?? ".", process.env.PROOFMARK_BIN);
}

export function stack() {
  return (started ??= start());
}

async function start() {
  let log = "";
  dev = spawn(binary(), ["dev", "--dir", join(scratch, "dev"), "--port", "0"], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  dev.stderr.on("data", (text) => (log += text));
  await once(dev, "spawn");
  await eventually(() => existsSync(profileFile) || dev.exitCode !== null);
  if (dev.exitCode !== null) throw new Error(`proofmark dev ended:\n${log}`);

  const profile = JSON.parse(readFileSync(profileFile, "utf8"));
  const deployment = await loadDeployment(profile.attestor_url);
  const client = createClient({ deployment });
  await eventually(async () => (await client.checkConnection()).ok);
  return { profile, deployment, client, chain: connectChain(deployment), prover: createProver(deployment) };
}

export async function stopStack() {
  if (dev?.pid && dev.exitCode === null) await Promise.all([once(dev, "exit"), dev.kill("SIGINT")]);
  rmSync(scratch, { recursive: true, force: true });
}

export async function eventually(condition) {
  for (const deadline = Date.now() + 600_000; Date.now() < deadline; await sleep(200)) {
    if (await condition()) return;
  }
  throw new Error(`It never came true: ${condition}`);
}

/** A path in the scratch folder that nothing has yet, or a file there with these contents. */
export function file(contents) {
  const path = join(scratch, `${randomUUID()}.json`);
  if (contents !== undefined) writeFileSync(path, contents);
  return path;
}

/** Exit 1 and 2 are results, not failures. */
export async function cli(...args) {
  await stack();
  const done = await run(binary(), [...args.map(String), "--json"], {
    env: { ...env, PROOFMARK_PROFILE: profileFile },
  }).catch((error) => error);
  const code = done.code ?? 0;
  return { code, stderr: done.stderr, json: code < 2 ? JSON.parse(done.stdout) : undefined };
}

export async function cliOk(...args) {
  const { code, stderr, json } = await cli(...args);
  if (code !== 0) throw new Error(`proofmark ${args[0]} ended with ${code}:\n${stderr}`);
  return json;
}

/** A secret made by the SDK, and a credential for it from the CLI. */
export async function person({
  born = "1990-04-09",
  country = "DE",
  expires = "2090-01-31",
  holder = HolderSecret.generate(),
} = {}) {
  const out = file();
  await cliOk(
    "credential",
    "issue",
    "--holder",
    holder.commitment,
    "--born",
    born,
    "--country",
    country,
    "--expires",
    expires,
    "--out",
    out,
  );
  return { holder, credential: Credential.fromFile(readFileSync(out)) };
}

/** A connected wallet, by default a new one with no ether. `intercept` sees each request first, and may throw. */
export async function account({ privateKey = generatePrivateKey(), funded = false, intercept } = {}) {
  const { deployment, chain } = await stack();
  const option = throwawayWallet({ chainId: deployment.chain_id, rpcUrl: deployment.rpc_url, privateKey });
  const request = async (call) => (await intercept?.(call)) ?? option.provider.request(call);
  const wallet = createWallet({ chainId: deployment.chain_id, extra: [{ ...option, provider: { request } }] });
  const { account: address } = await wallet.connect();
  if (funded) await chain.client.request({ method: "anvil_setBalance", params: [address, "0x56bc75e2d63100000"] });
  return { address, privateKey, signer: await wallet.signer() };
}

/** A new policy of the stack's issuer, with the account that owns it. */
export async function policy(terms) {
  const { chain } = await stack();
  const { signer: owner } = await account({ funded: true });
  const defaults = { issuerId: 1, minAge: 18, countries: "EU", lifetimeSeconds: 86_400 };
  return { owner, ...(await chain.createPolicy(owner, { ...defaults, ...terms })) };
}

/** The error that a promise rejects with. */
export function refusal(promise) {
  return promise.then(
    () => Promise.reject(new Error("It was not refused")),
    (error) => error,
  );
}
