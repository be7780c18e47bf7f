// Finds, installs or builds the programs that the rows run.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { note, run } from "./processes.js";

const EXAMPLES = {
  "proofmark-attestor": "verdict_speed",
  "proofmark-bn254": "verify_speed",
  "proofmark-credential": "holder_speed",
  "proofmark-issuer": "screening_bench",
  "proofmark-proofs": "simulated_proofs",
  "proofmark-testkit": "gas",
};
const RELEASE = resolve(process.env.CARGO_TARGET_DIR ?? "target", "release");
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

export const PROOFMARK = resolve(process.env.PROOFMARK_BIN || join(RELEASE, "proofmark"));
// The program itself: npm's launcher would not pass a signal on.
export const ANVIL = resolve(`node_modules/@foundry-rs/anvil-linux-${process.arch.replace("x64", "amd64")}/bin/anvil`);

/** @param {string} name @param {(string | number)[]} args @returns {Promise<string>} What the cargo example printed. */
export function example(name, ...args) {
  return run(resolve(process.env.PROOFMARK_EXAMPLES || join(RELEASE, "examples"), name), args.map(String));
}

/** @param {string} program @param {string[]} [more] Folders to try after PATH. @returns {string | undefined} */
function find(program, more = []) {
  return [...process.env.PATH.split(delimiter), ...more].map((folder) => join(folder, program)).find(existsSync);
}

/** @returns {string | undefined} The folder of `postgres` and `initdb`. */
export function postgresFolder() {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  const found = find(
    "postgres",
    versions.map((version) => join(DEBIAN_POSTGRES, version, "bin")),
  );
  return found && dirname(realpathSync(found));
}

/** @param {string} program @param {string[]} args @param {string} [cwd] */
function show(program, args, cwd) {
  note([program, ...args].join(" "));
  if (spawnSync(program, args, { cwd, stdio: ["ignore", 2, 2] }).status !== 0) throw new Error(`${program} failed`);
}

/** @param {string} name */
function installFromDebian(name) {
  if (process.getuid() !== 0 || !find("apt-get")) throw new Error(`${name} is missing: install it, and run this again`);
  show("apt-get", ["update", "-q"]);
  show("apt-get", ["install", "-qy", name]);
}

/** @returns {string} */
export function postgresVersion() {
  return /\d+\.\d+/.exec(execFileSync(join(postgresFolder(), "postgres"), ["--version"], { encoding: "utf8" }))[0];
}

export function prepareTools() {
  if (process.platform !== "linux") throw new Error("the benchmark needs Linux, for /proc and taskset");
  if (!find("wrk")) installFromDebian("wrk");
  if (!postgresFolder()) installFromDebian("postgresql");

  const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!existsSync(ANVIL)) show("npm", ["ci"]);
  if (changed("bench/node_modules/.package-lock.json") < changed("bench/package-lock.json")) {
    show("npm", ["ci", "--no-audit", "--no-fund"], "bench");
  }

  const binary = process.env.PROOFMARK_BIN ? [] : ["-p", "proofmark", "--bin", "proofmark"];
  const examples = process.env.PROOFMARK_EXAMPLES
    ? []
    : Object.entries(EXAMPLES).flatMap(([crate, name]) => ["-p", crate, "--example", name]);
  // One command, so that the dependencies are built once, with one set of features.
  if (binary.length + examples.length > 0) show("cargo", ["build", "--release", "--locked", ...binary, ...examples]);
}
