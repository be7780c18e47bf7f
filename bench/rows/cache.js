// A cached verdict beside a fresh one, on the attestor's own path.
import { cost } from "../report/figure.js";
import { example } from "../rig/tools.js";

/** @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure() {
  const { fresh_us: fresh, cached_us: value } = JSON.parse(await example("verdict_speed"));
  const baseline = { name: "a fresh one", value: fresh };
  return { figures: [cost({ work: "A cached verdict", unit: "µs", value, baseline, least: 20 })] };
}
