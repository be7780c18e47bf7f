// Runs the project in bench/ponder against a deployment's chain and Postgres.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { countRows, sql } from "./postgres.js";
import { Daemon, freePort, isOk, scratch } from "./processes.js";

const PACKAGE = resolve("bench/node_modules/ponder");
const LONGEST_SECONDS = 90;

/** @param {string} url @returns {Promise<number>} */
async function eventsHandled(url) {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const counts = [...metrics.matchAll(/^ponder_indexing_completed_events\{.*\} (\d+)$/gm)];
  return counts.reduce((sum, [, count]) => sum + Number(count), 0);
}

/**
 * Times it from when it listens, which leaves out its start-up and build, until it is ready or its time is up.
 * @param {import("./deployment.js").Deployment} deployment
 * @param {{lastBlock: number, holders: number, events: number}} expected
 * @returns {Promise<{name: string, events: number, seconds: number}>}
 */
export async function ponderBackfill({ chain, database, registry, eligibility }, { lastBlock, holders, events }) {
  // A copy, since Ponder writes into its project.
  const [cwd, port] = [scratch(), await freePort()];
  cpSync("bench/ponder", cwd, { recursive: true });
  cpSync("bench/package.json", join(cwd, "package.json"));
  symlinkSync(resolve("bench/node_modules"), join(cwd, "node_modules"));
  writeFileSync(join(cwd, "deployment.json"), JSON.stringify({ rpc: chain.url, lastBlock, registry, eligibility }));
  await sql(database, "CHECKPOINT");

  const { bin, version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  const args = [join(PACKAGE, bin.ponder), "start", "--schema", "peer", "-H", "127.0.0.1", "-p", String(port)];
  const env = { DATABASE_URL: database, PONDER_TELEMETRY_DISABLED: "1" };
  const [url, daemon] = [`http://127.0.0.1:${port}`, new Daemon(process.execPath, args, { cwd, env })];
  await daemon.untilOk(`${url}/health`);
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  await daemon.until("Ponder was ready", async () => elapsed() > LONGEST_SECONDS || isOk(`${url}/ready`));

  const name = `Ponder ${version}`;
  if (elapsed() > LONGEST_SECONDS) return { name, events: await eventsHandled(url), seconds: elapsed() };
  const seconds = elapsed();
  const passes = await countRows(database, "peer.passes");
  if (passes !== holders) throw new Error(`Ponder was ready with ${passes} of ${holders} passes`);
  return { name, events, seconds };
}
