// Writes results to JSON, and from there into the performance page and its chart.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { note } from "../rig/processes.js";
import { chart } from "./chart.js";
import { sizing } from "./sizing.js";
import { markdownTable } from "./table.js";

/** @import { Results } from "./figure.js" */

const VERSION = 1;
const [DATA, PAGE, CHART] = ["json", "md", "svg"].map((ending) => `docs/performance.${ending}`);

/** @param {string} file @param {Results} results */
export function save(file, results) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify({ version: VERSION, ...results }, null, 2)}\n`);
  note(`wrote ${file}`);
}

/** @param {string} page @param {[string, string]} section Its name and new text. @returns {string} */
function fill(page, [name, text]) {
  const between = new RegExp(`(<!-- bench:${name} -->)[^]*(<!-- /bench:${name} -->)`);
  if (!between.test(page)) throw new Error(`${PAGE} has lost its bench:${name} markers`);
  return page.replace(between, (_, open, close) => `${open}\n\n${text}\n\n${close}`);
}

/**
 * Rows that did not run stay as they were, unless they are from another machine.
 * @param {Results} results @param {string[]} order
 */
export function publish({ machine, rows: fresh }, order) {
  const before = existsSync(DATA) ? JSON.parse(readFileSync(DATA, "utf8")) : {};
  const merged = { ...(before.version === VERSION && before.machine === machine && before.rows), ...fresh };
  const rows = Object.fromEntries(order.filter((name) => name in merged).map((name) => [name, merged[name]]));
  save(DATA, { machine, rows });

  const { memory, gas, ...timed } = rows;
  const speed = Object.values(timed).flatMap((row) => row.figures);
  const dates = [...new Set(Object.values(rows).map((row) => row.date))].sort().join(", ");
  const table = (figures) => (figures?.length ? markdownTable(figures) : "Run `scripts/bench` to fill this in.");
  const picture = "![Each ratio of the table below, beside its target](performance.svg)";
  const sections = {
    speed: `Measured on ${dates}, on ${machine}.\n\n${picture}\n\n${table(speed)}`,
    memory: table(memory?.figures),
    gas: table(gas?.figures),
    sizing: sizing(rows),
  };
  writeFileSync(PAGE, Object.entries(sections).reduce(fill, readFileSync(PAGE, "utf8")));
  writeFileSync(CHART, chart(speed));
  note(`wrote ${PAGE} and ${CHART}`);
}
