// Single proofs over HTTP, each committed to Postgres before its reply, beside ark-groth16 doing nothing but verify.
import { rate } from "../report/figure.js";
import { Deployment } from "../rig/deployment.js";
import { CLIENTS, load } from "../rig/load.js";
import { countRows, tableBytes } from "../rig/postgres.js";
import { shared } from "../rig/processes.js";
import { example } from "../rig/tools.js";
import { verifierTimes } from "./verify.js";

/** @param {number} count @returns {Promise<{key: string, bodies: string[]}>} Made on both cores. */
async function simulate(count) {
  const half = Math.ceil(count / 2);
  const outputs = await Promise.all([0, half].map((first) => example("simulated_proofs", half, first)));
  const parts = outputs.map((output) => output.trimEnd().split("\n"));
  return { key: parts[0][0], bodies: parts.flatMap((lines) => lines.slice(1)) };
}

export const submissions = shared(async (quick) => {
  const total = quick ? 500 : 20_000;
  // wrk has requests in flight when it stops. These spare it from starting over, and so from hitting the cache.
  const spare = 2 * CLIENTS;
  const { key, bodies } = await simulate(total + 2 * spare);
  const deployment = await Deployment.start();
  const apiKey = await deployment.apiKey("circuits,proofs");
  const { url, daemon } = await deployment.serve("attestor");
  const headers = { authorization: `Bearer ${apiKey}` };
  const registered = await fetch(`${url}/api/v1/circuits`, { method: "POST", headers, body: `{"key":${key}}` });
  if (!registered.ok) throw new Error(`the circuit was refused: ${await registered.text()}`);

  const submit = (replies) => {
    const requests = bodies.splice(0, replies + spare).map((body) => ({ path: "/api/v1/proofs", body }));
    return load(url, requests, { expect: '"statement_id"', apiKey, replies });
  };
  await submit(total / 10);
  const small = daemon.peakMemory();
  const perSecond = await submit(total - total / 10);
  const large = daemon.peakMemory();
  await daemon.stop();

  const { database } = deployment;
  const kept = await countRows(database, "attestor.statements");
  if (kept < total) throw new Error(`${total} proofs were accepted, but after a kill Postgres has ${kept}`);
  const bytes = (await tableBytes(database, "attestor.statements")) + (await tableBytes(database, "attestor.postings"));
  const batched = await countRows(database, "attestor.postings WHERE batch IS NOT NULL");
  const facts = { per_second: perSecond, statement_bytes: bytes / kept, accepted: kept, batched_meanwhile: batched };
  return { facts, memory: { size: total, small, large } };
});

/** @param {boolean} quick @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure(quick) {
  const baseline = { name: "ark-groth16 on 2 cores", value: 1e6 / (await verifierTimes(quick)).ark_two_threads };
  const { facts } = await submissions(quick);
  const work = `Durable HTTP submissions, ${CLIENTS} clients`;
  return { figures: [rate({ work, unit: "/s", value: facts.per_second, baseline, least: 2 })], facts };
}
