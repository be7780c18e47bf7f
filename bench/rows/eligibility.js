// Eligibility over HTTP from a large mirror, beside `eth_call` on anvil and beside itself at a tenth of the size.
import { createHash, randomInt } from "node:crypto";
import { encodeFunctionData, toHex } from "viem";
import { number, rate } from "../report/figure.js";
import { enrollCrowd } from "../rig/crowd.js";
import { Deployment } from "../rig/deployment.js";
import { load } from "../rig/load.js";
import { sql, tableBytes } from "../rig/postgres.js";
import { shared } from "../rig/processes.js";

const ROUNDS = 3;

/** Copies of the one real pass. Copy n has a wallet, nullifier and statement of its own, scattered as real ones are. */
const COPY_PASS = `
  INSERT INTO indexer.passes
  SELECT place, policy_id, substr(sha256(n::text::bytea), 1, 20), change, nullifier + n, sha256(int4send(n)),
         age_proved, country_proved, proved_at, expires_at, policy_epoch, registry_epoch, ciphertext
  FROM (SELECT * FROM indexer.passes WHERE account = $1) real_pass, generate_series($2::int, $3::int) n`;

/** @param {number} copy @returns {{path: string}} */
function lookUp(copy) {
  const wallet = createHash("sha256").update(String(copy)).digest("hex").slice(0, 40);
  return { path: `/api/v1/policies/1/eligibility/0x${wallet}` };
}

/** @param {() => Promise<number>} round @returns {Promise<number>} The best rate, so that both sides are warm. */
async function best(round) {
  const rates = [];
  while (rates.length < ROUNDS) rates.push(await round());
  return Math.max(...rates);
}

export const lookUps = shared(async (quick) => {
  const [size, seconds, asked] = quick ? [10_000, 0.5, 2_000] : [1_000_000, 3, 100_000];
  const deployment = await Deployment.start();
  const { chain, database, eligibility } = deployment;
  const wallet = await enrollCrowd(deployment, 1);

  const data = encodeFunctionData({ abi: eligibility.abi, functionName: "isEligible", args: [1n, wallet] });
  const params = [{ to: eligibility.address, data }, "latest"];
  const call = { path: "/", body: JSON.stringify({ jsonrpc: "2.0", id: 1, method: "eth_call", params }) };
  const anvil = await best(() => load(chain.url, [call], { expect: `"${toHex(1, { size: 32 })}"`, seconds }));

  const { url, daemon } = await deployment.serve("indexer");
  const growAndAsk = async (from, to) => {
    await sql(database, COPY_PASS, [Buffer.from(wallet.slice(2), "hex"), from, to]);
    // What Postgres would have done long since, had the passes come over months.
    await sql(database, "VACUUM ANALYZE indexer.passes");
    await sql(database, "CHECKPOINT");
    await daemon.untilOk(`${url}/readyz`);
    const anyWallets = () => Array.from({ length: asked }, () => lookUp(randomInt(1, to + 1)));
    const perSecond = await best(() => load(url, anyWallets(), { expect: '"eligible":true', seconds }));
    return { perSecond, memory: daemon.peakMemory() };
  };
  const [small, large] = [await growAndAsk(1, size / 10), await growAndAsk(size / 10 + 1, size)];

  const facts = {
    pass_bytes: (await tableBytes(database, "indexer.passes")) / size,
    lookup_index_bytes: (await tableBytes(database, "indexer.passes_policy_id_account_place_idx")) / size,
  };
  const memory = { size, small: small.memory, large: large.memory };
  return { size, anvil, small: small.perSecond, large: large.perSecond, facts, memory };
});

/** @param {boolean} quick @returns {Promise<import("../report/figure.js").Measured>} */
export async function measure(quick) {
  const { size, anvil, small, large, facts } = await lookUps(quick);
  const ours = { work: `Eligibility over HTTP, ${number(size)} passes`, unit: "/s", value: large };
  const figures = [
    rate({ ...ours, baseline: { name: "eth_call on anvil", value: anvil }, least: 2 }),
    rate({ ...ours, baseline: { name: `itself at ${number(size / 10)}`, value: small }, least: 0.8 }),
  ];
  return { figures, facts };
}
