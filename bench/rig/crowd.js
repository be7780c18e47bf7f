// Fills a chain with holders, through the contracts' real functions. The committee signs statements that have no proof.
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { getContractAddress, keccak256 } from "viem";
import { OWNER, compile } from "./chain.js";
import { shared } from "./processes.js";

/** @import { Address } from "viem" */
/** @import { Deployment } from "./deployment.js" */

/** Nearly a full block. Anvil hashes its whole state for each one, so blocks are what takes the time. */
export const HOLDERS_PER_BLOCK = 250;
export const EVENTS_PER_HOLDER = 4;
const [POLICY, STORED] = [1n, 0];

const compiled = shared(async () => compile(readFileSync("bench/contracts/Crowd.sol", "utf8")).Crowd);

/** @returns {bigint} */
function fieldElement() {
  return BigInt(`0x${randomBytes(31).toString("hex")}`);
}

/** @param {any} request From `proofRequest`. @param {Address} wallet @param {bigint} now @returns {bigint[]} */
function publicInputs(request, wallet, now) {
  const today = BigInt(new Date(Number(now) * 1000).toISOString().slice(0, 10).replaceAll("-", ""));
  const nullifierAndCiphertext = Array.from({ length: 4 }, fieldElement);
  return [
    ...nullifierAndCiphertext,
    ...request.issuerKey,
    ...[request.revocationRoot, request.scope, BigInt(wallet), BigInt(request.policyEpoch)],
    ...[now, today - BigInt(request.minAge) * 10_000n],
    ...request.allowedCountries,
    ...[1n, 1n, now + BigInt(request.lifetime)],
    ...request.panel,
  ];
}

/** @param {Deployment} deployment @param {number} count @returns {Promise<Address>} The first holder's wallet. */
export async function enrollCrowd({ chain, registry, eligibility }, count) {
  const crowd = await chain.deploy(await compiled(), registry.address, eligibility.address);
  await chain.send(eligibility, "transferPolicy", POLICY, crowd.address);
  await chain.send(crowd, "acceptPolicy");
  const request = await chain.read(eligibility, "proofRequest", POLICY, crowd.address);
  const [epoch, committee] = [await chain.read(registry, "epoch"), await chain.read(registry, "committee")];
  const { timestamp } = await chain.client.getBlock();
  const wallet = (index) => getContractAddress({ from: crowd.address, nonce: BigInt(index + 1) });
  const hash = (inputs) => keccak256(Buffer.from(inputs.map((x) => x.toString(16).padStart(64, "0")).join(""), "hex"));

  for (let first = 0; first < count; first += HOLDERS_PER_BLOCK) {
    const length = Math.min(HOLDERS_PER_BLOCK, count - first);
    const holders = Array.from({ length }, (_, index) => publicInputs(request, wallet(first + index), timestamp));
    const groups = [{ circuitId: request.circuitId, inputsHashes: holders.map(hash) }];
    const batch = { epoch, committee, route: STORED, sender: crowd.address, groups };
    const signature = await OWNER.sign({ hash: await chain.read(registry, "hashBatch", batch) });
    await chain.send(crowd, "enroll", batch, [signature], holders);
  }
  return wallet(0);
}
