import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createClient } from "@proofmark/sdk";
import { connectChain, deployEligibility } from "@proofmark/sdk/contracts";
import { enroll, memoryStore, prepareEnrollment } from "@proofmark/sdk/holder";
import { createProver } from "@proofmark/sdk/prover";
import { forward, json, serve } from "./server.js";
import { account, cliOk, person, policy, refusal, stack } from "./stack.js";

describe("enrolment", () => {
  it("is relayed for a wallet with no ether, survives a declined prompt, and ends with a ban", async () => {
    const { client, chain, prover } = await stack();
    const [{ policyId, owner }, who, stages] = [await policy(), await person(), []];
    let declines = 1;
    const intercept = ({ method }) =>
      method === "eth_signTypedData_v4" && declines-- > 0 ? Promise.reject({ code: 4001 }) : undefined;
    const { address: wallet, signer } = await account({ intercept });
    const application = await prepareEnrollment({ client, chain, policyId, wallet, ...who });
    const options = {
      client,
      chain,
      signer,
      prover,
      application,
      onProgress: ({ stage }) => stages.at(-1) === stage || stages.push(stage),
    };

    await assert.rejects(enroll({ ...options, signer: owner }), { code: "wrong_account" });
    await assert.rejects(enroll(options), { kind: "wallet", code: "rejected" });
    const { pass, blockNumber: minBlock, statementId } = await enroll(options);
    assert.deepEqual(stages, ["download", "witness", "proof", "signature", "sending", "confirming"]);
    assert.equal(pass.eligible, true);
    assert.equal((await client.eligibility(policyId, wallet, { minBlock })).eligible, true);
    assert.equal((await client.proofStatus(statementId)).statement_id, application.statementId);
    await assert.rejects(enroll(options), { code: "stale_application" });

    const revoke = { ...chain.eligibility, functionName: "revoke", args: [policyId, pass.nullifier] };
    const notOwner = await refusal(chain.send(signer, revoke));
    assert.deepEqual([notOwner.kind, notOwner.details.reason], ["chain", "NotPolicyOwner"]);
    await chain.send(owner, revoke);
    assert.deepEqual((await chain.passOf(policyId, wallet)).reasons, ["revoked"]);
    const again = await prepareEnrollment({ client, chain, policyId, wallet, ...who });
    await assert.rejects(enroll({ ...options, application: again }), { kind: "enrollment", code: "barred" });
  });

  it("goes straight to the contracts with no service, under a panel, for the flag that holds", async () => {
    const { chain, prover, profile } = await stack();
    await cliOk("credential", "revoke", "--serial", 77);
    const who = await person({ country: "US" });
    // Any point of prime order will do as a panel's key.
    const { x, y } = who.credential.signature;
    const { signer: admin } = await account({ privateKey: profile.issuer_admin_key });
    await chain.send(admin, { ...chain.eligibility, functionName: "setPanelApproval", args: [1n, [x, y], true] });
    const { policyId, owner } = await policy({ provedOnly: true, panel: { x, y } });
    const { address: wallet, signer } = await account({ funded: true });

    const { code, details } = await refusal(prepareEnrollment({ chain, policyId, wallet, ...who }));
    assert.deepEqual(
      [code, details.shortfalls.map(({ code }) => code), details.partial_possible],
      ["not_eligible", ["country_not_allowed"], true],
    );
    const application = await prepareEnrollment({ chain, policyId, wallet, ...who, partial: true });
    assert.equal(application.leaks[0].code, "panel");
    const { pass } = await enroll({ chain, signer, prover, application, route: "direct" });
    assert.deepEqual([pass.eligible, pass.ageOk, pass.reasons], [false, true, ["country_not_proved"]]);

    await chain.setTerms(owner, policyId, { issuerId: 1, minAge: 120, countries: "EU", lifetimeSeconds: 60 });
    assert.deepEqual((await chain.passOf(policyId, wallet)).reasons, ["stale_epoch", "country_not_proved"]);
    await assert.rejects(prepareEnrollment({ chain, policyId, wallet, ...who, partial: true }), {
      code: "not_eligible",
    });
  });

  it("sends nothing of the holder before consent, and is not misled about revocations", async (t) => {
    const { deployment } = await stack();
    const [revoked, who, { address: wallet }] = [await person(), await person(), await account()];
    await cliOk("credential", "revoke", "--serial", revoked.credential.claims.serial);
    // An indexer with a false list, and a node that serves three blocks of logs at a time.
    const { url, requests } = await serve(t, (request, response) => {
      if (request.method === "GET") return json(response, 200, { serials: ["5"], next_cursor: null });
      const { id, method, params } = JSON.parse(request.body);
      if (method !== "eth_getLogs" || params[0].toBlock - params[0].fromBlock < 3)
        return forward(deployment.rpc_url, request, response);
      json(response, 200, { jsonrpc: "2.0", id, error: { code: -32602, message: "too wide" } });
    });
    const options = {
      client: createClient({ url }),
      chain: connectChain({ ...deployment, rpc_url: url }),
      policyId: 1,
      wallet,
    };
    await assert.rejects(prepareEnrollment({ ...options, ...revoked }), /has revoked the credential/);
    const { statement } = await prepareEnrollment({ ...options, ...who });
    const sent = JSON.stringify(requests);
    for (const value of [
      statement.nullifier,
      who.holder.reveal(),
      who.holder.commitment,
      who.credential.claims.serial,
    ]) {
      assert.ok(!sent.includes(value.toString()) && !sent.includes(value.toString(16)));
    }

    const { client } = await stack();
    const honest = await prepareEnrollment({ ...options, ...who, client, chain: connectChain(deployment) });
    assert.equal(honest.statement.revocationRoot, statement.revocationRoot);
  });

  it("fetches the key lazily and once, and uses no file with another hash", async (t) => {
    const { circuit } = (await stack()).deployment;
    let substitute;
    const { url, requests } = await serve(t, (request, response) =>
      substitute ? response.end(substitute) : forward(circuit[request.url.slice(1)].url, request, response),
    );
    const cache = memoryStore();
    const prover = createProver({
      cache,
      circuit: { wasm: { ...circuit.wasm, url: `${url}/wasm` }, zkey: { ...circuit.zkey, url: `${url}/zkey` } },
    });
    await prover.preload();
    await prover.preload();
    assert.deepEqual(
      requests.map(({ url }) => url),
      ["/wasm", "/zkey"],
    );

    const damaged = await cache.get("zkey");
    damaged[5000] ^= 1;
    for (substitute of [damaged, damaged.subarray(0, 100), Buffer.concat([damaged, damaged])]) {
      await assert.rejects(prover.preload(), { kind: "prover", code: "artifact_mismatch" });
    }
    substitute = undefined;
    await prover.preload();
    assert.notEqual((await cache.get("zkey"))[5000], damaged[5000]);
  });

  it("stops proving when cancelled", async () => {
    const { chain, prover } = await stack();
    const application = await prepareEnrollment({
      chain,
      policyId: 1,
      wallet: (await account()).address,
      ...(await person()),
    });
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === "witness" && stop.abort();
    await assert.rejects(prover.prove(application, { signal: stop.signal, onProgress }), { code: "aborted" });
  });

  it("deploys a contract of one's own, and refuses a node or wallet on another chain", async () => {
    const { chain, deployment } = await stack();
    let chainId;
    const { address, signer } = await account({
      funded: true,
      intercept: ({ method }) => (method === "eth_chainId" ? chainId : undefined),
    });
    const deployed = await deployEligibility(chain, signer, { circuitId: deployment.circuit_id });
    assert.deepEqual(
      (await connectChain({ ...deployment, eligibility: deployed.address }).passOf(1, address)).reasons,
      ["no_pass"],
    );

    const cancel = { ...chain.eligibility, functionName: "cancelConsent" };
    await assert.rejects(chain.send(signer, { ...cancel, address }), { code: "wrong_deployment" });
    await assert.rejects(chain.send((await account()).signer, cancel), { code: "insufficient_funds" });
    await assert.rejects(connectChain({ ...deployment, chain_id: 1 }).passOf(1, address), { code: "wrong_deployment" });
    chainId = "0x1";
    await assert.rejects(chain.send(signer, cancel), { kind: "wallet", code: "wrong_chain" });
  });
});
