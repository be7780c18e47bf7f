// The holder's witness and proof, beside snarkjs.
import { cost } from "../report/figure.js";
import { example } from "../rig/tools.js";

/** @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure() {
  const { seconds: value, snarkjs_seconds: snarkjs } = JSON.parse(await example("holder_speed"));
  const baseline = { name: "snarkjs", value: snarkjs };
  return { figures: [cost({ work: "A holder's witness and proof", unit: "s", value, baseline, least: 2 })] };
}
