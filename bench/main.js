// Prepares the tools, runs each row of rows/ on a rig of its own (rig/), and reports (report/).
import { parseArgs } from "node:util";
import { publish, save } from "./report/publish.js";
import { textTable } from "./report/table.js";
import { describeMachine, keepToTwoCores } from "./rig/machine.js";
import { note, stopAll } from "./rig/processes.js";
import { prepareTools } from "./rig/tools.js";

/** @import { Row } from "./report/figure.js" */

const ROWS = ["verify", "submit", "cache", "eligibility", "backfill", "holder", "screening", "memory", "gas"];

const USAGE = `Usage: scripts/bench [--quick] [ROW...]

Rows: ${ROWS.join(", ")}. With none named, all run.

A run replaces its rows in docs/performance.json, and redraws that page and its chart.

  --quick             Small sizes, to try the benchmark itself. It writes only target/bench-quick.json
  PROOFMARK_BIN       A built binary, in place of a release build
  PROOFMARK_EXAMPLES  A folder of built cargo examples, likewise`;

/** @returns {Promise<number>} The exit code: 1 if a row could not be measured. A missed target is only reported. */
async function main() {
  const options = { quick: { type: "boolean", default: false }, help: { type: "boolean", short: "h" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const unknown = positionals.find((name) => !ROWS.includes(name));
  if (unknown !== undefined) throw new Error(`there is no row "${unknown}"; choose from ${ROWS.join(", ")}`);
  const names = ROWS.filter((name) => positionals.length === 0 || positionals.includes(name));

  prepareTools();
  keepToTwoCores();
  const machine = describeMachine();
  /** @type {Record<string, Row>} */
  const rows = {};
  for (const name of names) {
    const started = performance.now();
    note(`${name}…`);
    try {
      // Imported only now, since rows need the packages that were just installed.
      const { measure } = await import(`./rows/${name}.js`);
      rows[name] = { date: new Date().toISOString().slice(0, 10), ...(await measure(values.quick)) };
      note(`${name} took ${Math.round((performance.now() - started) / 1000)} s`);
    } catch (error) {
      note(`${name} failed: ${error.message}`);
    }
    await stopAll();
  }

  const failed = names.filter((name) => !(name in rows));
  if (failed.length < names.length) {
    console.log(`\n${machine}\n\n${textTable(Object.values(rows).flatMap((row) => row.figures))}\n`);
    if (values.quick) save("target/bench-quick.json", { machine, rows });
    else publish({ machine, rows }, ROWS);
  }
  if (failed.length > 0) note(`not measured: ${failed.join(", ")}`);
  return failed.length > 0 ? 1 : 0;
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.once(signal, () => stopAll().then(() => process.exit(130)));
}
process.exitCode = await main().catch((error) => {
  note(error.message);
  return 2;
});
