// Sanctions screening against 20,000 generated names.
import { example } from "../rig/tools.js";

const LIMIT_MS = 50;
const MILLISECONDS = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1e3 };

/** @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure() {
  const report = await example("screening_bench");
  const read = (pattern) => {
    const found = pattern.exec(report);
    if (!found) throw new Error(`screening_bench printed nothing like ${pattern}\n${report}`);
    return Number(found[1]) * (MILLISECONDS[found[2]] ?? 1);
  };
  const value = read(/99th percentile ([\d.]+)(ns|µs|ms|s)/);
  const target = { target: `under ${LIMIT_MS} ms`, met: value < LIMIT_MS };
  const figures = [
    { work: "Screening 20,000 names, 99th percentile", unit: "ms", value, ...target },
    { work: "Screening: spelling variants found", unit: "%", value: read(/^ +all +([\d.]+)%/m) },
    { work: "Screening: unlisted people with an alarm", unit: "%", value: read(/false alarm: ([\d.]+)%/) },
  ];
  return { figures };
}
