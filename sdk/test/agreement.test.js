// What the SDK computes for itself, held against the CLI, the contract and the circuit.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { bornBy, countriesFromWords, countriesToWords, COUNTRIES, EEA, EU, toProofmarkError } from "@proofmark/sdk";
import { prepareEnrollment, prepareStatement, RevocationTree, shortfallsOf } from "@proofmark/sdk/holder";
import { wtns } from "snarkjs";
import { account, cli, cliOk, file, person, policy, stack } from "./stack.js";

const at = (time) => Date.parse(time) / 1000;
const wasm = readFileSync(new URL("../../circuits/generated/eligibility.wasm", import.meta.url));

describe("agreement", () => {
  it("packs countries as the CLI and the contract do", async () => {
    const { chain } = await stack();
    const spellings = "d, 40, U.K., RKS, EL, Côte d’Ivoire, St. Kitts & Nevis, the Gambia, ZWE";
    for (const list of [spellings, "EEA"]) {
      const { policy_id } = await cliOk("policy", "create", "--allow", list);
      assert.deepEqual((await chain.policyOf(policy_id)).terms.countries, countriesToWords(list));
    }
    const { address } = await account();
    const allowed = async (id) => countriesFromWords((await chain.proofRequest(id, address)).allowedCountries);
    assert.deepEqual(await allowed(1), EU);
    const { policyId } = await policy({ denyList: true, countries: EEA });
    assert.deepEqual(
      await allowed(policyId),
      COUNTRIES.map(({ alpha2 }) => alpha2).filter((code) => !EEA.includes(code)),
    );
  });

  it("makes inputs that the contract and the circuit take, from the very second of coming of age", async (t) => {
    // The witness generator prints each constraint that fails.
    t.mock.method(console, "error", () => {});
    const { chain } = await stack();
    const { address: wallet } = await account();
    const { policy: terms } = await prepareEnrollment({ chain, policyId: 1, wallet, ...(await person()) });
    const revocations = await RevocationTree.build([]);
    assert.equal(revocations.root, (await chain.proofRequest(1, wallet)).revocationRoot);

    const birthdays = {
      "2008-06-20": "2048-06-20",
      "2008-02-29": "2049-03-01",
      "2004-02-29": "2048-02-29",
      "1969-12-31": "2050-12-31",
    };
    for (const [born, ofAge] of Object.entries(birthdays)) {
      const minAge = parseInt(ofAge) - parseInt(born);
      const { policyId } = await policy({ minAge });
      const { scope } = await chain.proofRequest(policyId, wallet);
      const candidate = {
        ...(await person({ born })),
        policy: { ...terms, scope, minAge, lifetime: 86_400 },
        revocations,
        wallet,
      };
      for (const [provedAt, isOfAge] of [
        [at(ofAge) - 1, false],
        [at(ofAge), true],
      ]) {
        const { statement, inputs, leaks, circuitInputs } = prepareStatement(
          { ...candidate, provedAt },
          { partial: true },
        );
        assert.deepEqual([statement.ageClaimed, statement.bornBy], [isOfAge, bornBy(provedAt, minAge)], born);
        assert.deepEqual(
          leaks.map(({ code }) => code),
          [isOfAge ? "recent_birthday" : "partial_pass", "linked_wallets"],
        );

        // The registry is asked last, so `NotVerified` means that the contract found every input right.
        const call = {
          ...chain.eligibility,
          functionName: "enroll",
          args: [policyId, inputs.map(({ value }) => value)],
        };
        const rehearsal = chain.client.simulateContract({
          ...call,
          account: wallet,
          blockOverrides: { time: BigInt(provedAt) },
        });
        assert.equal((await rehearsal.catch(toProofmarkError)).details.reason, "NotVerified", born);

        const claimingAge = wtns.calculate({ ...circuitInputs(), ageClaimed: 1n }, wasm, { type: "mem" });
        assert.equal(
          await claimingAge.then(
            () => true,
            () => false,
          ),
          isOfAge,
          born,
        );
      }
    }
  });

  it("shows the CLI's descriptions, and derives its nullifier", async () => {
    const { chain } = await stack();
    const [{ holder, credential }, { address: wallet, privateKey }] = [await person(), await account()];
    const { policyId } = await policy({ countries: "DE", minAge: 120, lifetimeSeconds: 2 ** 32 - 1 });
    const application = await prepareEnrollment({ chain, policyId, wallet, holder, credential, partial: true });
    assert.deepEqual(
      application.leaks.map(({ code }) => code),
      ["credential_expiry", "partial_pass", "only_country", "linked_wallets"],
    );

    const files = ["--holder", file(holder.toFile()), "--credential", file(credential.toFile())];
    const { code, stderr } = await cli(
      "enroll",
      ...files,
      "--policy",
      policyId,
      "--private-key",
      privateKey,
      "--partial",
    );
    assert.equal(code, 0, stderr);
    const shown = [
      ...application.inputs.map(({ name, meaning }) => `${name} ${meaning}`),
      ...application.leaks.map(({ message }) => message),
    ];
    for (const line of shown) assert.ok(stderr.replace(/ +/g, " ").includes(line), line);
    const pass = await chain.passOf(policyId, wallet);
    assert.deepEqual(
      [pass.nullifier, Number(pass.expiresAt)],
      [application.statement.nullifier, application.statement.expiresAt],
    );
  });

  it("computes the CLI's revocation root, and names each shortfall", async () => {
    const { chain } = await stack();
    const [{ holder, credential }, stranger, { address: wallet }] = [await person(), await person(), await account()];
    const { policy: terms } = await prepareEnrollment({ chain, policyId: 1, wallet, holder, credential });
    const serials = [credential.claims.serial, 1n, 2n ** 128n - 2n, 10n, 9n];
    await cliOk("credential", "revoke", ...serials.flatMap((serial) => ["--serial", serial]));
    const revocations = await RevocationTree.build([...serials, 10n]);
    assert.equal(revocations.root, (await chain.proofRequest(1, wallet)).revocationRoot);

    const codes = (change) =>
      shortfallsOf({ ...stranger, policy: terms, revocations, wallet, provedAt: at("2090-01-31") - 1, ...change }).map(
        ({ code }) => code,
      );
    assert.deepEqual(codes({}), []);
    assert.deepEqual(codes({ provedAt: at("2090-01-31") }), ["credential_expired"]);
    assert.deepEqual(codes({ credential }), ["other_holder", "credential_revoked"]);
    const stricter = { ...terms, issuer: credential.signature, minAge: 100, allowed: ["FR"] };
    assert.deepEqual(codes({ policy: stricter }), ["other_issuer", "too_young", "country_not_allowed"]);
  });
});
