import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  constraints,
  holds,
  poseidon,
  publicInputCount,
  satisfies,
  shippedWitness,
  uncheckedWitness,
  wireNames,
} from "./constraints.js";
import { BASE, FIELD, IDENTITY, ORDER, multiply } from "./curve.js";
import { LAST_SERIAL, adultsAt, countryIndex, countrySet, encrypt, inputs, ordinary } from "./story.js";

const honest = await inputs();

/** `story` is told consistently to everyone; `lies` then replace single signals. */
async function provable(story, lies) {
  return satisfies(await uncheckedWitness({ ...(await inputs(story)), ...lies }));
}
const accepts = async (story, lies) => assert.equal(await provable(story, lies), true);
const refuses = async (story, lies) => assert.equal(await provable(story, lies), false);

/**
 * A point off the curve upsets the signature or the mask too, so a bare refusal would not show that
 * the curve's equation is checked. This looks for a broken constraint on that point alone.
 */
async function refusesOffCurve(x, y) {
  const witness = await uncheckedWitness({ ...honest, [y]: honest[y] + 1n });
  const own = (name) => ["one", x, y].includes(name) || name.includes(".BabyCheck");
  const equations = constraints.filter((sides) => sides.flat().every(([wire]) => own(wireNames[wire])));
  assert.ok(equations.some((constraint) => !holds(constraint, witness)));
}

describe("the statement", () => {
  test("has twenty public inputs in a fixed order", () => {
    assert.equal(
      wireNames.slice(1, publicInputCount + 1).join(" "),
      "nullifier cipherX cipherY cipherSerial issuerX issuerY revocationRoot scope wallet policyEpoch " +
        "provedAt bornBy countries[0] countries[1] countries[2] ageClaimed countryClaimed expiresAt panelX panelY",
    );
  });

  test("fits a set-up of 2^14", () => {
    assert.ok(constraints.length + publicInputCount + 1 <= 2 ** 14);
  });

  test("gets a true witness from the generator that ships", async () => {
    assert.ok(satisfies(await shippedWitness(honest)));
  });

  test("has no wire that can change alone, the wallet and the epoch among them", async () => {
    const witness = await uncheckedWitness(honest);
    const free = new Set(witness.keys());
    for (const constraint of constraints) {
      for (const [wire] of constraint.flat().filter(([wire]) => free.has(wire))) {
        witness[wire] += 1n;
        if (!holds(constraint, witness)) free.delete(wire);
        witness[wire] -= 1n;
      }
    }
    // Two kinds are harmless: IsZero ignores its inverse when its input is zero, and only the word
    // that holds the holder's country is read. The proof is bound to the other two all the same.
    const loose = [...free].map((wire) => wireNames[wire]).filter((name) => !name.endsWith(".isz.inv"));
    assert.deepEqual(loose, ["countries[1]", "countries[2]"]);
  });
});

describe("1. the credential", () => {
  test("cannot have an attribute changed after signing", async () => {
    await refuses({ born: 20150101n }, { born: ordinary.born });
    await refuses({ country: countryIndex("US") }, { country: ordinary.country });
    await refuses({ credentialExpiresAt: 1n }, { credentialExpiresAt: ordinary.credentialExpiresAt });
    const { serial, panel, randomness } = ordinary;
    await refuses({ serial: 7n, revoked: [7n], gapIndex: 1 }, { serial, ...(await encrypt(serial, panel, randomness)) });
  });

  test("must be signed by the policy's issuer", async () => {
    await accepts({ issuerSecret: 99n });
    await refuses({ issuerSecret: 99n }, { issuerX: honest.issuerX, issuerY: honest.issuerY });
  });

  test("is of no use without the holder's secret", async () => {
    await refuses({}, { secret: 99n, nullifier: await poseidon(99n, ordinary.scope) });
  });

  test("is not signed by the identity, under which anyone can sign", () => refuses({ issuerSecret: 0n }));

  test("has no second signature at S + order", () => refuses({}, { signatureS: honest.signatureS + ORDER }));

  test("has its issuer's key on the curve", () => refusesOffCurve("issuerX", "issuerY"));

  test("has its signature's point on the curve", () => refusesOffCurve("signatureX", "signatureY"));
});

describe("2. revocation", () => {
  const revoked = [10n, 4999n, 5001n, 2n ** 100n];

  test("lets through a serial in any gap", async () => {
    for (const serial of [1n, 5000n, LAST_SERIAL - 1n]) await accepts({ revoked, serial });
  });

  test("stops a revoked serial, whichever gap it opens", async () => {
    for (const gapIndex of [0, 1, 2, 3, 4]) await refuses({ revoked, serial: 4999n, gapIndex });
  });

  test("cannot be passed with a widened gap, or the path from an older list", async () => {
    await refuses({ revoked, serial: 4999n, gapIndex: 1 }, { gapHigh: 5001n });
    await refuses({ revoked: [] }, { revocationRoot: (await inputs({ revoked: [5000n] })).revocationRoot });
  });

  test("does not take a negative number for a low end", () => refuses({ revoked: [FIELD - 1n], gapIndex: 1 }));

  test("has no high end beyond the comparator's range", () => refuses({ revoked: [2n ** 128n] }));

  test("has no leaf beyond the tree", () => refuses({}, { gapIndex: 2 ** 20 }));
});

describe("3. age", () => {
  test("is reached on the birthday, and not the day before", async () => {
    await refuses({ born: 20080620n, ...adultsAt("2026-06-19T23:59:59Z") });
    await accepts({ born: 20080620n, ...adultsAt("2026-06-20T00:00:00Z") });
  });

  test("goes by UTC where the local date is ahead", async () => {
    const auckland = adultsAt("2026-06-20T09:00:00+12:00");
    await refuses({ born: 20080620n, ...auckland });
    await accepts({ born: 20080619n, ...auckland });
  });

  test("is reached on 1 March by someone born on 29 February", async () => {
    await refuses({ born: 20080229n, ...adultsAt("2026-02-28T23:59:59Z") });
    await accepts({ born: 20080229n, ...adultsAt("2026-03-01T00:00:00Z") });
  });

  test("counts from 1900, and not from a blank or negative date", async () => {
    for (const born of [19000101n, 19691231n]) await accepts({ born });
    for (const born of [18991231n, 0n, FIELD - 1n]) await refuses({ born });
  });

  test("has a cut-off within the comparator's range", () => refuses({ bornBy: 2n ** 32n }));

  test("can be left unclaimed, but the flag is a bit", async () => {
    await accepts({ born: 20150101n, ageClaimed: 0n });
    await refuses({ ageClaimed: 2n });
  });
});

describe("3. country", () => {
  // The first and last countries, and those on both sides of each word's edge.
  const edges = ["AD", "IR", "IS", "RJ", "RK", "ZW"];

  test("passes by its own bit and by no other", async () => {
    for (const code of edges) {
      const [country, countries] = [countryIndex(code), countrySet(code)];
      await accepts({ country, countries });
      await refuses({ country, countries: countries.map((word) => word ^ (2n ** 226n - 1n)) });
    }
  });

  test("has no index outside the set, even if signed", async () => {
    const countries = Array(3).fill(2n ** 226n - 1n);
    for (const country of [678n, FIELD - 1n]) await refuses({ country, countries, countryClaimed: 0n });
  });

  test("can be left unclaimed, but the flag is a bit", async () => {
    await accepts({ country: countryIndex("US"), countryClaimed: 0n });
    await refuses({ countryClaimed: 2n });
  });

  test("is the signed one, and not another that the prover looks up", async () => {
    const signed = await uncheckedWitness(await inputs({ country: countryIndex("US") }));
    const lookedUp = await uncheckedWitness(honest);
    const isLookup = (wire) => /^(CountryInSet|allowed$)/.test(wireNames[wire]);
    assert.equal(satisfies(signed.map((value, wire) => (isLookup(wire) ? lookedUp[wire] : value))), false);
  });

  test("is read from a word of 226 bits", async () => {
    await refuses({ countries: countrySet("DE").map((word) => word + 2n ** 226n) });
  });

  test("cannot be claimed by raising the flag in a finished witness", async () => {
    const witness = await uncheckedWitness(await inputs({ country: countryIndex("US"), countryClaimed: 0n }));
    witness[wireNames.indexOf("countryClaimed")] = 1n;
    assert.equal(satisfies(witness), false);
  });
});

describe("4. the pass's expiry", () => {
  const last = ordinary.credentialExpiresAt;

  test("can be the credential's, and not a second later", async () => {
    await accepts({ expiresAt: last });
    await refuses({ expiresAt: last + 1n });
  });

  test("beyond the credential's gets no witness from the generator that ships", async () => {
    await assert.rejects(shippedWitness({ ...honest, expiresAt: last + 1n }), /Assert Failed/);
  });

  test("cannot wrap around the field", () => refuses({ expiresAt: FIELD - 1n }));
});

describe("5. the nullifier", () => {
  test("cannot be chosen, or carried over to another scope", async () => {
    await refuses({}, { nullifier: honest.nullifier + 1n });
    await refuses({ scope: ordinary.scope + 1n }, { nullifier: honest.nullifier });
  });

  test("has no twin from a secret that is equal modulo the curve's order", async () => {
    const secret = ordinary.secret + ORDER;
    await refuses({}, { secret, nullifier: await poseidon(secret, ordinary.scope) });
  });

  test("stays the same for another wallet, credential and epoch", async () => {
    await accepts({ wallet: 1n, serial: 77n, policyEpoch: 4n }, { nullifier: honest.nullifier });
  });
});

describe("6. the ciphertext", () => {
  const { serial, panel, randomness } = ordinary;

  test("holds the signed serial, for the policy's panel", async () => {
    await refuses({}, await encrypt(serial + 1n, panel, randomness));
    await refuses({}, await encrypt(serial, BASE, randomness));
  });

  test("publishes the point that the mask was made with", async () => {
    const [cipherX, cipherY] = multiply(BASE, randomness + 1n);
    await refuses({}, { cipherX, cipherY });
    await refuses({}, { cipherX: FIELD - honest.cipherX });
    await refuses({}, { cipherY: FIELD - honest.cipherY });
  });

  test("takes randomness from 1 to 2^250 - 1, and no zero or alias of it", async () => {
    for (const randomness of [1n, 2n ** 250n - 1n]) await accepts({ randomness });
    for (const randomness of [0n, ORDER, ORDER + 1n]) await refuses({ randomness });
    await refuses({}, { randomness: randomness + 2n ** 250n });
  });

  test("is not made for a key that hides nothing", () => refuses({ panel: IDENTITY }));

  test("is not made for a key off the curve", () => refusesOffCurve("panelX", "panelY"));
});
