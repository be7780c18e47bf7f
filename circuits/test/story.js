// Builds the circuit's inputs. Nothing is validated, so a test can have the issuer sign nonsense.

import { poseidon } from "./constraints.js";
import { BASE, ORDER, multiply, reduce } from "./curve.js";

const DEPTH = 20;
export const LAST_SERIAL = 2n ** 128n - 1n;

export const countryIndex = (code) => BigInt(26 * (code.charCodeAt(0) - 65) + code.charCodeAt(1) - 65);

export function countrySet(...codes) {
  const words = [0n, 0n, 0n];
  for (const index of codes.map(countryIndex)) words[index / 226n] |= 1n << index % 226n;
  return words;
}

/** The cut-off for an 18th birthday at an instant, which may be given in any time zone. */
export function adultsAt(instant) {
  const day = new Date(instant).toISOString().slice(0, 10).replaceAll("-", "");
  return { provedAt: BigInt(Date.parse(instant) / 1000), bornBy: BigInt(day) - 180000n };
}

export const ordinary = {
  secret: 0x5ec2e7n << 200n,
  born: 20010409n,
  country: countryIndex("DE"),
  credentialExpiresAt: 1933459200n,
  serial: 5000n,
  issuerSecret: 0x155e2n << 200n,
  revoked: [],
  scope: 0x5c09en << 200n,
  wallet: 0xaan << 150n,
  policyEpoch: 3n,
  ...adultsAt("2026-06-20T12:00:00Z"),
  countries: countrySet("DE", "FR", "SE"),
  ageClaimed: 1n,
  countryClaimed: 1n,
  expiresAt: 1784548800n,
  panel: multiply(BASE, 0x9a4e1n << 200n),
  randomness: 0x7a4d0n << 220n,
};

async function sign(issuerSecret, message) {
  const nonce = (await poseidon(issuerSecret, message)) % ORDER;
  const [[issuerX, issuerY], [signatureX, signatureY]] = [issuerSecret, nonce].map((s) => multiply(BASE, s));
  const challenge = await poseidon(signatureX, signatureY, issuerX, issuerY, message);
  const signatureS = (nonce + 8n * challenge * issuerSecret) % ORDER;
  return { issuerX, issuerY, signatureX, signatureY, signatureS };
}

async function openGap(revoked, gapIndex) {
  const ends = [0n, ...revoked, LAST_SERIAL];
  let nodes = [];
  for (let i = 1; i < ends.length; i++) nodes.push(await poseidon(ends[i - 1], ends[i]));
  const gapSiblings = [];
  for (let level = 0, unused = 0n; level < DEPTH; level++) {
    gapSiblings.push(nodes[(gapIndex >> level) ^ 1] ?? unused);
    const parents = [];
    for (let i = 0; i < nodes.length; i += 2) parents.push(await poseidon(nodes[i], nodes[i + 1] ?? unused));
    [nodes, unused] = [parents, await poseidon(unused, unused)];
  }
  return { revocationRoot: nodes[0], gapLow: ends[gapIndex], gapHigh: ends[gapIndex + 1], gapIndex, gapSiblings };
}

export async function encrypt(serial, panel, randomness) {
  const [cipherX, cipherY] = multiply(BASE, randomness);
  return { cipherX, cipherY, cipherSerial: reduce(serial + (await poseidon(...multiply(panel, randomness)))) };
}

/** Inputs whose signature, tree, nullifier and ciphertext all agree with the changed story. */
export async function inputs(changes = {}) {
  const { issuerSecret, revoked, gapIndex, panel, ...signals } = { ...ordinary, ...changes };
  const { secret, born, country, credentialExpiresAt, serial, scope, randomness } = signals;
  const message = await poseidon(await poseidon(secret), born, country, credentialExpiresAt, serial);
  return {
    ...signals,
    ...(await sign(issuerSecret, message)),
    ...(await openGap(revoked, gapIndex ?? revoked.filter((other) => other < serial).length)),
    ...(await encrypt(serial, panel, randomness)),
    nullifier: await poseidon(secret, scope),
    panelX: panel[0],
    panelY: panel[1],
  };
}
