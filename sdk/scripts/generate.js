// Remakes src/generated from the OpenAPI document, the compiled contracts and the country table.
// With --check it writes nothing, and fails if a file is out of date.
import { readFile, writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import openapiTS, { astToString } from "openapi-typescript";

const CONTRACTS = ["ProofRegistry", "Eligibility", "AgeGatedAirdrop"];

/** @type {(path: string) => Promise<string>} */
const source = (path) => readFile(new URL(`../../${path}`, import.meta.url), "utf8");
/** @type {(items: unknown[]) => string} */
const list = (items) => `[\n${items.map((item) => `  ${JSON.stringify(item)},\n`).join("")}]`;

/** @returns {Promise<string>} */
async function api() {
  const document = JSON.parse(await source("api/openapi.json"));
  return astToString(await openapiTS(document, { defaultNonNullable: false, emptyObjectsUnknown: true }));
}

/** @returns {Promise<string>} */
async function contracts() {
  const parts = CONTRACTS.map(async (name) => {
    const { abi, bytecode } = JSON.parse(await source(`contracts/generated/${name}.json`));
    const prefix = name[0].toLowerCase() + name.slice(1);
    return (
      `export const ${prefix}Abi = ${list(abi)} as const;\n\n` +
      `export const ${prefix}Bytecode: \`0x\${string}\` = "${bytecode}";\n`
    );
  });
  return (await Promise.all(parts)).join("\n");
}

/** @returns {Promise<string>} */
async function countries() {
  const lines = (await source("crates/credential/src/countries.txt")).split(/\r?\n/);
  const rows = lines.filter((line) => line && !line.startsWith("#")).map((line) => line.split("|"));
  const type = "[alpha2: string, alpha3: string, numeric: string, name: string, ...others: string[]][]";
  return `export const COUNTRY_TABLE: ${type} = ${list(rows)};\n`;
}

const { values } = parseArgs({ options: { check: { type: "boolean" } } });
for (const [name, make] of Object.entries({ contracts, countries, api })) {
  const file = new URL(`../src/generated/${name}.ts`, import.meta.url);
  const text = `// Made by sdk/scripts/generate.js. Do not edit.\n\n${await make()}`;
  if (!values.check) {
    await writeFile(file, text);
  } else if (text !== (await readFile(file, "utf8").catch(() => ""))) {
    console.error(`sdk/src/generated/${name}.ts is out of date; run \`npm run generate -w sdk\``);
    process.exitCode = 1;
  }
}
