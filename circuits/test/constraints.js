// A cheating prover's tools. The witness generator is stripped of its assertions, as a real cheat's
// would be, so that any input yields a witness. That witness is then judged by the constraints
// alone, freshly compiled from the source.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as snarkjs from "snarkjs";
import { FIELD } from "./curve.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "proofmark-circuit-"));

function circom(source, ...flags) {
  const program = join(root, "node_modules/.bin/circom2");
  execFileSync(program, [source, ...flags, "-l", "node_modules", "-o", folder], { cwd: root });
}

/** After reporting a failed assertion, circom's code returns error 4. This makes it carry on. */
function withoutAssertions(wasm) {
  const [report, returnFour, nops] = ["\x10\x01", "\x41\x04\x0f", "\x01\x01\x01"];
  return Buffer.from(wasm.toString("latin1").replaceAll(report + returnFour, report + nops), "latin1");
}

async function build() {
  circom("circuits/test/hashes.circom", "--wasm");
  circom("circuits/eligibility.circom", "--O2", "--r1cs", "--sym");
  const load = createRequire(import.meta.url)(join(folder, "hashes_js/witness_calculator.js"));
  const wasm = readFileSync(join(root, "circuits/generated/eligibility.wasm"));
  return {
    hashes: await load(readFileSync(join(folder, "hashes_js/hashes.wasm"))),
    unchecked: await load(withoutAssertions(wasm)),
    shipped: await load(wasm),
    r1cs: await snarkjs.r1cs.exportJson(join(folder, "eligibility.r1cs")),
    symbols: readFileSync(join(folder, "eligibility.sym"), "utf8"),
  };
}

const { hashes, unchecked, shipped, r1cs, symbols } = await build().finally(async () => {
  rmSync(folder, { recursive: true });
  // snarkjs leaves worker threads that would keep the process alive.
  await globalThis.curve_bn128?.terminate();
});

const terms = (sum) => Object.entries(sum).map(([wire, factor]) => [Number(wire), BigInt(factor)]);

/** Each is [a, b, c], and holds when a * b = c. */
export const constraints = r1cs.constraints.map((sides) => sides.map(terms));
export const publicInputCount = r1cs.nPubInputs + r1cs.nOutputs;

/** The name of the signal on each wire. */
export const wireNames = ["one"];
for (const [, wire, , name] of symbols.trim().split("\n").map((line) => line.split(","))) {
  if (Number(wire) > 0) wireNames[Number(wire)] = name.replace(/^main\./, "");
}

export function holds(constraint, witness) {
  const evaluate = (side) => side.reduce((sum, [wire, factor]) => sum + factor * witness[wire], 0n);
  const [a, b, c] = constraint.map(evaluate);
  return (a * b - c) % FIELD === 0n;
}

export const satisfies = (witness) => constraints.every((constraint) => holds(constraint, witness));
export const uncheckedWitness = (inputs) => unchecked.calculateWitness(inputs);
export const shippedWitness = (inputs) => shipped.calculateWitness(inputs);

export async function poseidon(...values) {
  const witness = await hashes.calculateWitness({ values: [...values, 0n, 0n, 0n, 0n].slice(0, 5) });
  return witness[{ 1: 1, 2: 2, 5: 3 }[values.length]];
}
