import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { createClient, isProofmarkError, loadDeployment } from "@proofmark/sdk";
import { json, serve } from "./server.js";
import { refusal } from "./stack.js";

const busy = (response, seconds = "0") =>
  json(response, 503, { error: { code: "queue_full", message: "Full.", retryable: true } }, { "retry-after": seconds });
const gateway = (response) => response.writeHead(502, { "x-request-id": "edge-7" }).end("<h1>Bad <b>Gateway</b></h1>");
const submit = (client) => client.submitProof({ circuit_id: "0x01", proof: {} });

describe("transport", () => {
  it("turns a proxy's page into an error that keeps the request id", async (t) => {
    const { url } = await serve(t, (_, response) => gateway(response));
    const error = await refusal(createClient({ url, retries: 0 }).events());
    assert.ok(isProofmarkError(error, "service") && !isProofmarkError(error, "wallet"));
    assert.deepEqual(
      [error.code, error.http_status, error.request_id, error.retryable],
      ["bad_reply", 502, "edge-7", true],
    );
    assert.doesNotMatch(error.message, /</);
  });

  it("does not take a sign-in page, or other JSON, for an answer", async (t) => {
    const { url } = await serve(t, (_, response, count) => response.end(count === 1 ? "<html>Sign in" : "{}"));
    await assert.rejects(createClient({ url }).events(), { code: "bad_reply", retryable: false });
    await assert.rejects(loadDeployment(url), { kind: "setup", code: "invalid_deployment" });
  });

  it("repeats a read after a passing failure, a bounded number of times", async (t) => {
    const { url, requests } = await serve(t, (_, response, count) =>
      count === 3 ? json(response, 200, { events: [] }) : busy(response),
    );
    assert.deepEqual(await createClient({ url }).events(), { events: [] });
    await assert.rejects(createClient({ url }).events(), { code: "queue_full" });
    assert.equal(requests.length, 6);
  });

  it("leaves a long Retry-After to the caller", async (t) => {
    const { url, requests } = await serve(t, (_, response) => busy(response, "3600"));
    await assert.rejects(createClient({ url }).events(), { retryable: true, retry_after: 3600 });
    assert.equal(requests.length, 1);
  });

  it("sends a change once, and says when it may have applied", async (t) => {
    const uncertain = { retryable: false, details: { may_have_applied: true } };
    const faults = [
      [busy, { code: "queue_full", retryable: true, details: {} }],
      [gateway, { code: "bad_reply", ...uncertain }],
      [(response) => response.destroy(), { code: "unreachable", ...uncertain }],
      [(response) => response.writeHead(307, { location: "/again" }).end(), { code: "bad_reply", ...uncertain }],
    ];
    for (const [fault, expected] of faults) {
      const { url, requests } = await serve(t, (_, response) => fault(response));
      await assert.rejects(submit(createClient({ url })), expected);
      assert.equal(requests.length, 1);
    }
  });

  it("tells a time-out from a cancellation", async (t) => {
    const stop = new AbortController();
    const silent = await serve(t, () => {});
    await assert.rejects(createClient({ url: silent.url, timeoutMs: 20, retries: 0 }).events(), { code: "timeout" });
    const cancelling = await serve(t, () => stop.abort());
    await assert.rejects(createClient({ url: cancelling.url }).events({ signal: stop.signal }), { code: "aborted" });
  });

  it("asks for a token before each call, for that service", async (t) => {
    const { url, requests } = await serve(t, (_, response) => json(response, 200, {}));
    let count = 0;
    const client = createClient({
      url,
      getAccessToken: async (service) => (service === "issuer" ? `staff-${++count}` : null),
    });
    await client.cases.list();
    await client.cases.list();
    await client.events();
    await client.cases.list({}, { token: "applicant\n" });
    const sent = requests.map(({ headers }) => headers.authorization);
    assert.deepEqual(sent, ["Bearer staff-1", "Bearer staff-2", undefined, "Bearer applicant"]);
    const error = await refusal(client.withToken("top\nsecret").events());
    assert.ok(error.code === "invalid_value" && !error.message.includes("secret"));
  });

  it("keeps text in its place, and sends bytes as hex and big numbers whole", async (t) => {
    const { url, requests } = await serve(t, (_, response) => json(response, 200, {}));
    const client = createClient({ url: `${url}/proofmark/` });
    await client.cases.get("a/../b?c#d");
    await assert.rejects(client.cases.get(".."), { code: "invalid_value" });
    await client.submitProof({ circuit_id: "0x01", proof: Buffer.from([1, 255]), public_inputs: [2n ** 64n + 1n] });
    assert.equal(requests[0].url, "/proofmark/api/v1/kyc-cases/a%2F..%2Fb%3Fc%23d");
    assert.equal(requests[1].body, '{"circuit_id":"0x01","proof":"0x01ff","public_inputs":["18446744073709551617"]}');
  });

  it("follows a feed across an outage, with no event lost or repeated", async (t) => {
    const { url } = await serve(t, ({ url }, response, count) => {
      const id = Number(url.split("=")[1]) + 1;
      return count === 2 ? gateway(response) : json(response, 200, { events: [{ id }], next_after_id: id });
    });
    const [stop, ids] = [new AbortController(), []];
    for await (const { id } of createClient({ url, retries: 0 }).followEvents({ afterId: 4, signal: stop.signal })) {
      if (ids.push(id) === 3) stop.abort();
    }
    assert.deepEqual(ids, [5, 6, 7]);
  });

  it("does not take a voided statement for a posted one", async (t) => {
    const { url } = await serve(t, (_, response) => json(response, 200, { status: "voided", reason: "struck" }));
    await assert.rejects(createClient({ url }).waitForProof("0x01"), { code: "statement_voided" });
  });

  it("names a service that is missing or not ready", async (t) => {
    const { url } = await serve(t, (_, response) => busy(response));
    const client = createClient({ indexerUrl: url, retries: 0 });
    await assert.rejects(submit(client), { kind: "setup", code: "service_unavailable" });
    const { ok, services } = await client.checkConnection();
    assert.deepEqual(
      [ok, services.map(({ service, error }) => [service, error.code])],
      [false, [["indexer", "queue_full"]]],
    );
  });
});
