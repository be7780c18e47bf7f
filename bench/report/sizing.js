// Multiplies what one pass was measured to cost by 100 million.
import { number } from "./figure.js";
import { markdown } from "./table.js";

/** @import { Results } from "./figure.js" */

const PASSES = 1e8;
/** An enrolment has 20 inputs of 32 bytes, and the statements that were measured have 8. */
const FURTHER_INPUT_BYTES = 12 * 32;

/** @param {Results["rows"]} rows @returns {string} */
export function sizing({ submit, eligibility, backfill, gas }) {
  if (!submit || !eligibility || !backfill || !gas) return "Run `scripts/bench` to fill this in.";
  const disk = (what, bytes) => [what, `${number(bytes)} bytes`, `${number((bytes * PASSES) / 1e9)} GB`];
  const time = (what, rate) => [what, `${number(1e6 / rate)} µs`, `${number(PASSES / rate / 3600)} hours`];
  const gasEach = gas.facts.stored_in_64 + gas.facts.enrolment;
  return markdown(
    ["What", "One pass", "100 million"],
    [
      disk("Indexer: passes, with their indexes", eligibility.facts.pass_bytes),
      disk("Of that, the index that a look-up descends", eligibility.facts.lookup_index_bytes),
      disk("Indexer: statements", backfill.facts.posting_bytes),
      disk("Indexer: the event feed, with three rulings a pass", backfill.facts.feed_bytes),
      disk("Attestor: proof, 20 inputs and posting", submit.facts.statement_bytes + FURTHER_INPUT_BYTES),
      time("Accepting the proofs, on two cores", submit.facts.per_second),
      time("Indexing from nothing, with three rulings a pass", backfill.facts.holders_per_second),
      ["Gas: a stored statement and an enrolment", number(gasEach), `${number((gasEach * PASSES) / 1e12)} trillion`],
    ],
  );
}
