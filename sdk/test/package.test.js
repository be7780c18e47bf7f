import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { inputsHash } from "@proofmark/sdk";
import { enroll, prepareEnrollment } from "@proofmark/sdk/holder";
import { account, file, person, run, scratch, stack } from "./stack.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const SCRIPT = `
import { readFileSync } from "node:fs";
import { createClient, loadDeployment } from "@proofmark/sdk";
import "@proofmark/sdk/contracts";
import "@proofmark/sdk/holder";
import { createProver } from "@proofmark/sdk/prover";

const [url, apiKey, key, proof, inputs, address, minBlock] = process.argv.slice(2);
const deployment = await loadDeployment(url);
const client = createClient({ deployment, getAccessToken: () => apiKey });
const { circuit_id } = await client.registerCircuit({ key: readFileSync(key) });
const submission = { circuit_id, proof: readFileSync(proof), public_inputs: JSON.parse(readFileSync(inputs)) };
const forgery = { ...submission, public_inputs: submission.public_inputs.with(0, "1") };
const { statement_id } = await client.submitProof(submission);
console.log(JSON.stringify({
  posted: await client.waitForProof(statement_id),
  forged: await client.submitProof(forgery).catch((error) => error.code),
  valid: [(await client.verify(submission)).valid, (await client.verify(forgery)).valid],
  batch: (await client.submitProofs([submission, forgery])).results.map((result) => result.statement_id ?? result.error.code),
  eligible: (await client.eligibility(1, address, { minBlock: Number(minBlock) })).eligible,
  proving: await createProver(deployment).prove({ circuitInputs: () => ({}) }).catch((error) => error.code),
}));`;

const TYPED = `
import { createClient, isProofmarkError } from "@proofmark/sdk";
const client = createClient({ url: "" });
export const eligible: boolean = (await client.eligibility(1, "0x")).eligible;
export const age: number = (await client.indexer.get("/api/v1/policies/{id}", { path: { id: 1 } })).min_age;
// @ts-expect-error: there is no such route
await client.indexer.get("/api/v1/nothing");
// @ts-expect-error: the id is missing
await client.indexer.get("/api/v1/policies/{id}");
// @ts-expect-error: a decision needs a rationale
await client.cases.decide("id", { outcome: "approved" });
// @ts-expect-error: a wallet's error has no such code
export const narrowed = (error: unknown) => isProofmarkError(error) && error.kind === "wallet" && error.code === "timeout";`;

describe("the packed SDK", () => {
  it("installs in an empty folder, and submits a proof and reads eligibility from Node", async () => {
    const { client, chain, prover, profile, deployment } = await stack();
    const cwd = join(scratch, "empty");
    mkdirSync(cwd);
    const packed = await run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], {
      cwd: path(".."),
    });
    const { viem } = JSON.parse(readFileSync(path("../package.json"))).devDependencies;
    const packages = [join(scratch, packed.stdout.trim()), `viem@${viem}`];
    await run("npm", ["install", "--prefix", cwd, "--prefer-offline", "--no-audit", "--no-fund", ...packages], { cwd });

    const { address: wallet, signer } = await account();
    const options = { client, chain, policyId: 1, wallet, ...(await person()) };
    const { blockNumber } = await enroll({
      client,
      chain,
      signer,
      prover,
      application: await prepareEnrollment(options),
    });
    const unposted = await prepareEnrollment(options);
    const { proof, publicSignals } = await prover.prove(unposted);
    const files = [
      path("../../circuits/generated/verification_key.json"),
      ...[proof, publicSignals].map((value) => file(JSON.stringify(value))),
    ];
    writeFileSync(join(cwd, "script.mjs"), SCRIPT);
    const { stdout } = await run(
      process.execPath,
      ["script.mjs", profile.attestor_url, profile.api_key, ...files, wallet, String(blockNumber)],
      { cwd },
    );

    const { posted, ...rest } = JSON.parse(stdout);
    const batch = [unposted.statementId, "invalid_proof"];
    assert.deepEqual(rest, {
      forged: "invalid_proof",
      valid: [true, false],
      batch,
      eligible: true,
      proving: "snarkjs_missing",
    });
    assert.equal(posted.inputs_hash, inputsHash(publicSignals));
    const isVerified = {
      ...chain.registry,
      functionName: "isVerified",
      args: [deployment.circuit_id, posted.inputs_hash],
    };
    assert.equal(await chain.client.readContract(isVerified), true);

    writeFileSync(join(cwd, "typed.mts"), TYPED);
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
    const checked = await run(
      process.execPath,
      [path("../../node_modules/typescript/bin/tsc"), ...flags, "typed.mts"],
      { cwd },
    ).catch((error) => error);
    assert.deepEqual([checked.code, checked.stdout], [undefined, ""]);
  });
});
