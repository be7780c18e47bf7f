import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { forward, json, serve } from "./server.js";
import { account, person, scratch, stack } from "./stack.js";

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; img-src 'self'";
const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** The test page under a strict policy, with the stack behind the same origin so that every request is recorded. */
async function site(t) {
  const { profile } = await stack();
  const outDir = join(scratch, "page");
  await build({
    root: fileURLToPath(new URL("page", import.meta.url)),
    logLevel: "error",
    build: { outDir, minify: false },
  });
  const described = await (await fetch(`${profile.attestor_url}/api/v1/deployment`)).json();
  const outage = { indexer: false };
  const server = await serve(t, (request, response) => {
    const path = join(outDir, request.url === "/" ? "index.html" : request.url);
    if (request.url === "/api/v1/deployment") return json(response, 200, { ...described, rpc_url: undefined });
    if (request.url === "/rpc") return forward(profile.rpc_url, request, response);
    if (outage.indexer && request.url.includes("/eligibility/")) return response.writeHead(500).end("<h1>Down</h1>");
    if (!existsSync(path)) return forward(profile.attestor_url + request.url, request, response);
    response
      .writeHead(200, { "content-type": TYPES[extname(path)], "content-security-policy": POLICY })
      .end(readFileSync(path));
  });
  return { ...server, outage, zkey: described.circuit.zkey.url };
}

describe("in a browser", () => {
  it("finds a wallet, keeps a secret, proves in a worker and follows the verdict, under a strict policy", async (t) => {
    const { url, requests, outage, zkey } = await site(t);
    const [{ holder, credential }, { address, privateKey }, stranger] = [
      await person(),
      await account(),
      await account(),
    ];
    const executablePath = process.env.CHROMIUM_PATH ?? ["/usr/bin/chromium"].find(existsSync);
    const browser = await chromium.launch({ executablePath });
    t.after(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => /Content Security Policy/i.test(message.text()) && complaints.push(message.text()));
    const shows = (text) => page.locator("output", { hasText: text }).waitFor();
    const fetched = (part) => requests.filter(({ url }) => url.includes(part)).length;
    const visit = () => page.goto(url).then(() => shows("idle false"));

    await visit();
    assert.equal(fetched(zkey) + fetched("worker"), 0);
    await page.evaluate(
      async ([holder, credential]) => {
        const { openVault, HolderSecret, Credential, prover } = window.dapp;
        await (
          await openVault()
        ).save({ holder: HolderSecret.fromFile(holder), credential: Credential.fromFile(credential) });
        await prover.preload();
      },
      [holder.toFile(), credential.toFile()],
    );

    await visit();
    await page.evaluate((privateKey) => {
      const { provider } = window.dapp.throwawayWallet({ chainId: 31337, rpcUrl: "/rpc", privateKey });
      provider.on = (event, listener) => (window[event] = listener);
      for (const detail of [
        null,
        { info: { rdns: "test.late", name: "Late" }, provider },
        { info: { rdns: "test.late", name: "Copy" }, provider },
      ]) {
        window.dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
      }
      return window.dapp.wallet.connect("test.late").then(() => undefined);
    }, privateKey);
    await shows(`Late ${address} ready false`);

    const fractions = await page.evaluate(async () => {
      const { openVault, prepareEnrollment, enroll, connectChain, deployment, client, wallet, prover } = window.dapp;
      const { account, option } = wallet.getState();
      const [chain, fractions] = [connectChain(deployment, option.provider), []];
      const application = await prepareEnrollment({
        client,
        chain,
        policyId: 1,
        wallet: account,
        ...(await (await openVault()).read()),
      });
      const onProgress = ({ stage, fraction }) => stage === "proof" && fractions.push(fraction);
      await enroll({ client, chain, signer: await wallet.signer(), prover, application, onProgress });
      return fractions;
    });
    assert.ok(
      fractions.length > 4 && fractions.every((fraction, index) => fraction > (fractions[index - 1] ?? -1)),
      String(fractions),
    );
    await shows(`${address} ready true`);
    assert.equal(fetched(zkey), 1);

    outage.indexer = true;
    await shows(`${address} error false`);
    outage.indexer = false;
    await shows(`${address} ready true`);
    await page.evaluate((account) => window.accountsChanged([account]), stranger.address);
    await shows(`${stranger.address} ready false`);
    assert.ok(!(await page.evaluate(() => window.dapp.renders)).includes(`Late ${stranger.address} ready true`));

    const sent = JSON.stringify(requests);
    for (const text of [
      holder.reveal().toString(),
      holder.reveal().toString(16),
      "1990-04-09",
      credential.claims.serial.toString(),
    ]) {
      assert.ok(!sent.includes(text), text);
    }
    assert.deepEqual(complaints, []);
  });
});
