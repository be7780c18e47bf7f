// The BN254 verifier on one core, beside ark-groth16.
import { cost } from "../report/figure.js";
import { shared } from "../rig/processes.js";
import { example } from "../rig/tools.js";

/** @type {(quick: boolean) => Promise<Record<string, number>>} Microseconds a proof, for each case. */
export const verifierTimes = shared(async (quick) => JSON.parse(await example("verify_speed", quick ? 1 : 7)));

/** @param {boolean} quick @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure(quick) {
  const facts = await verifierTimes(quick);
  const baseline = { name: "ark-groth16", value: facts.ark };
  const figure = (work, value, least) => cost({ work, unit: "µs", value, baseline, least });
  const figures = [
    figure("A proof in a batch of 256", facts.batch, 5),
    figure("A proof in a batch of 256, 1% false", facts.batch_few_false, 2),
    figure("A proof in a batch of 256, all false", facts.batch_all_false, 0.7),
    figure("One proof", facts.single, 1.5),
  ];
  return { figures, facts };
}
