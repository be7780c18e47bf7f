// Each service's peak resident memory, at some amount of data and at ten times that.
import { number } from "../report/figure.js";
import { EVENTS_PER_HOLDER } from "../rig/crowd.js";
import { Deployment } from "../rig/deployment.js";
import { load } from "../rig/load.js";
import { stopAll } from "../rig/processes.js";
import { backfill, fullBackfill, holderCount } from "./backfill.js";
import { lookUps } from "./eligibility.js";
import { submissions } from "./submit.js";

/** @typedef {{size: number, small: number, large: number}} Peaks In MB, at a tenth of `size` and at all of it. */

const [LIMIT_MB, FLAT] = [200, 1.25];

/** @param {boolean} quick @returns {Promise<Peaks>} */
async function backfilling(quick) {
  const holders = holderCount(quick);
  const [small, large] = [await backfill(holders / 10), await fullBackfill(quick)];
  return { size: holders * EVENTS_PER_HOLDER, small: small.memory, large: large.memory };
}

/** @param {boolean} quick @returns {Promise<Peaks>} */
async function openingCases(quick) {
  const size = quick ? 200 : 10_000;
  const deployment = await Deployment.start();
  const apiKey = await deployment.apiKey("sessions");
  const { url, daemon } = await deployment.serve("issuer");
  const peakAfter = async (replies) => {
    await load(url, [{ path: "/api/v1/kyc-sessions", body: "{}" }], { expect: '"kyc_case_id"', apiKey, replies });
    return daemon.peakMemory();
  };
  return { size, small: await peakAfter(size / 10), large: await peakAfter(size - size / 10) };
}

/** @type {[string, string, (quick: boolean) => Promise<Peaks>][]} */
const SERVICES = [
  ["Attestor, accepting", "proofs", async (quick) => (await submissions(quick)).memory],
  ["Indexer, answering for", "passes", async (quick) => (await lookUps(quick)).memory],
  ["Indexer, backfilling", "events", backfilling],
  ["Issuer, opening", "cases", openingCases],
];

/** @param {boolean} quick @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure(quick) {
  const figures = [];
  for (const [service, things, peaks] of SERVICES) {
    const { size, small, large } = await peaks(quick);
    await stopAll();
    figures.push({
      work: `${service} ${number(size)} ${things}`,
      unit: "MB",
      value: large,
      baseline: { name: `at ${number(size / 10)}`, value: small },
      target: `under ${LIMIT_MB} MB, and flat`,
      met: large < LIMIT_MB && large <= FLAT * small,
    });
  }
  return { figures };
}
