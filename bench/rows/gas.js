// The gas of every route and check, beside snarkjs's exported verifier and the Ethereum Attestation Service.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { hexToBytes, parseEventLogs, zeroAddress, zeroHash } from "viem";
import { cost } from "../report/figure.js";
import { Chain, OWNER, compile } from "../rig/chain.js";
import { example } from "../rig/tools.js";

/** @import { Artifact } from "../rig/chain.js" */

const SNARKJS = resolve("node_modules/snarkjs");
const EAS = "bench/node_modules/@ethereum-attestation-service/eas-contracts/artifacts/contracts";

/** Each line: the work, its name in the `gas` example, and the peer's way to the same end. */
const LINES = [
  ["Post a `stored` statement, alone", "stored_alone", "verify"],
  ["Post a `stored` statement, in a batch of 64", "stored_in_64", "verify"],
  ["Post a `rooted` statement, in a batch of 256", "rooted_in_256", "verify"],
  ["Post a `proved` statement, alone", "proved_alone", "verify"],
  ["Post a `proved` statement, in a batch of 32", "proved_in_32", "verify"],
  ["Check: `requireVerified`", "stored_check", "verifyInDapp"],
  ["Check: `requireIncluded`", "rooted_check", "verifyInDapp"],
  ["Check: `requireProved`", "proved_check", "verifyInDapp"],
  ["Enrol", "enrolment", "attest"],
  ["Enrol through a relayer", "relayed_enrolment", "attest"],
  ["Renew", "renewal", "attest"],
  ["Check: `isEligible`", "is_eligible", "lookUp"],
];

/** @param {object} key @returns {Artifact} What `snarkjs zkey export solidityverifier` makes of this key. */
function snarkjsVerifier(key) {
  const template = readFileSync(`${SNARKJS}/templates/verifier_groth16.sol.ejs`, "utf8");
  return compile(createRequire(`${SNARKJS}/`)("ejs").render(template, key)).Groth16Verifier;
}

/** @param {string} name @returns {Artifact} As it is published. */
function easArtifact(name) {
  return JSON.parse(readFileSync(`${EAS}/${name}.sol/${name}.json`, "utf8"));
}

/**
 * A transaction's gas without its base cost and calldata, as Proofmark's checks are counted.
 * @param {Chain} chain @param {import("viem").TransactionReceipt} receipt @returns {Promise<number>}
 */
async function execution(chain, { transactionHash, gasUsed }) {
  const { input } = await chain.client.getTransaction({ hash: transactionHash });
  return hexToBytes(input).reduce((gas, byte) => gas - (byte === 0 ? 4 : 16), Number(gasUsed) - 21_000);
}

/** @returns {Promise<Record<string, {name: string, value: number}>>} */
async function peers() {
  const lines = (await example("simulated_proofs", 1)).trimEnd().split("\n");
  const [key, submission] = lines.map((line) => JSON.parse(line));
  const point = ([x, y]) => [BigInt(x), BigInt(y)];
  const { pi_a: a, pi_b: b, pi_c: c } = submission.proof;
  const inputs = submission.public_inputs.map(BigInt);
  const proof = [point(a), [point(b[0]).reverse(), point(b[1]).reverse()], point(c), inputs];

  const chain = await Chain.start();
  const verifier = await chain.deploy(snarkjsVerifier(key));
  const schemas = await chain.deploy(easArtifact("SchemaRegistry"));
  const eas = await chain.deploy(easArtifact("EAS"), schemas.address);
  const idIn = ({ abi }, { logs }) => parseEventLogs({ abi, logs })[0].args.uid;
  // The attestation itself says "eligible", so it needs no data: the cheapest that can expire and be revoked.
  const schema = idIn(schemas, await chain.send(schemas, "register", "", zeroAddress, true));
  const expirationTime = (await chain.client.getBlock()).timestamp + 30n * 86_400n;
  const data = { recipient: OWNER.address, expirationTime, revocable: true, refUID: zeroHash, data: "0x", value: 0n };
  const attested = await chain.send(eas, "attest", { schema, data });

  const { PeerProbe } = compile(readFileSync("bench/contracts/PeerProbe.sol", "utf8"));
  const probe = await chain.deploy(PeerProbe, verifier.address, eas.address, schema);
  const check = async (...call) => execution(chain, await chain.send(probe, ...call));
  const verified = await chain.send(verifier, "verifyProof", ...proof);
  return {
    verify: { name: "snarkjs's verifier", value: Number(verified.gasUsed) },
    verifyInDapp: { name: "snarkjs's verifier", value: await check("needProof", ...proof) },
    attest: { name: "EAS `attest`", value: Number(attested.gasUsed) },
    lookUp: { name: "EAS `getAttestation`", value: await check("needAttested", idIn(eas, attested)) },
  };
}

/** @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure() {
  const [facts, baselines] = [JSON.parse(await example("gas")), await peers()];
  const figures = LINES.map(([work, name, peer]) =>
    cost({ work, unit: "gas", value: facts[name], baseline: baselines[peer] }),
  );
  return { figures, facts };
}
