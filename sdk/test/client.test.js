import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { fetchCredential, giveConsent, HolderSecret, prepareEnrollment } from "@proofmark/sdk/holder";
import { account, policy, refusal, stack } from "./stack.js";

const PASSPORT = "P<D<<MUSTERMANN<<ERIKA<<<<<<<<<<<<<<<<<<<<<<\nC01X00T478D<<8308126F4010319<<<<<<<<<<<<<<08";

describe("client", () => {
  it("finds all three services, and keeps what their errors say", async () => {
    const { client, profile } = await stack();
    assert.deepEqual(
      (await client.checkConnection()).services.map(({ service }) => service),
      ["attestor", "indexer", "issuer"],
    );
    await assert.rejects(client.registerCircuit({ key: {} }), { kind: "service", http_status: 401 });
    const error = await refusal(client.withToken(profile.api_key).registerCircuit({ key: {} }));
    assert.deepEqual(
      [error.http_status, error.category, error.retryable, error.details.field],
      [400, "validation", false, "key"],
    );
    assert.match(error.request_id, /.{8}/);
  });

  it("reads verdicts and events", async () => {
    const { client } = await stack();
    const [{ policyId, receipt }, { address }] = [await policy(), await account()];
    const { results } = await client.eligibilityOf(policyId, [address.toLowerCase()], {
      minBlock: receipt.blockNumber,
    });
    assert.deepEqual(
      results.map(({ address, eligible, reasons }) => [address, eligible, reasons]),
      [[address, false, ["no_pass"]]],
    );
    await assert.rejects(client.eligibility(10 ** 6, address), { code: "unknown_policy" });

    let found;
    for await (found of client.followEvents({ signal: AbortSignal.timeout(300_000) })) {
      if (found.tx_hash === receipt.transactionHash) break;
    }
    assert.deepEqual([found.type, found.tx_hash], ["policy_created", receipt.transactionHash]);
  });

  it("takes an applicant from a session to a credential that meets the policy", async () => {
    const { client, chain, profile } = await stack();
    const { kyc_case_id: id, applicant_token } = await client.cases.openSession();
    const [applicant, staff] = [client.withToken(applicant_token), client.withToken(profile.staff_token)];
    const holder = HolderSecret.generate();
    await applicant.cases.addDocument(id, PASSPORT);
    assert.equal((await giveConsent(applicant, id, holder)).holder_commitment, String(holder.commitment));
    await assert.rejects(fetchCredential(applicant, id, holder), { code: "not_approved" });

    await staff.cases.updateSection(id, "risk_assessment", { note: "first" }, 0);
    await assert.rejects(staff.cases.updateSection(id, "risk_assessment", { note: "second" }, 0), { http_status: 409 });
    await staff.cases.screen(id);
    await staff.cases.propose(id);
    await staff.cases.decide(id, { outcome: "approved", rationale: "The document is in order." });
    assert.equal((await applicant.cases.get(id)).current_status, "APPROVED");
    assert.equal((await staff.cases.auditTrail(id)).verified, true);
    assert.ok((await staff.followWorkflow({ caseId: id }).next()).value.id > 0);

    const credential = await fetchCredential(applicant, id, holder);
    assert.deepEqual([credential.claims.born, credential.claims.country], ["1983-08-12", "DE"]);
    await assert.rejects(fetchCredential(applicant, id, HolderSecret.generate()), /another holder secret/);
    const { statement } = await prepareEnrollment({
      client,
      chain,
      policyId: 1,
      wallet: (await account()).address,
      holder,
      credential,
    });
    assert.ok(statement.ageClaimed && statement.countryClaimed);
  });
});
