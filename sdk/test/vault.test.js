import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { serialize } from "node:v8";
import { eraseVault, HolderSecret, memoryStore, openVault, vaultProtection } from "@proofmark/sdk/holder";
import { person } from "./stack.js";

describe("vault", () => {
  it("stores nothing in clear, and opens only with its passphrase", async () => {
    const [store, { holder, credential }] = [memoryStore(), await person()];
    await (
      await openVault({ store, passphrase: "caf\u00e9" })
    ).save({ holder, credential, notes: { resume: "a-token" } });
    const stored = serialize(await store.get("default"));
    for (const text of [String(holder.reveal()), "1990-04-09", "a-token"]) assert.ok(!stored.includes(text), text);

    await assert.rejects(openVault({ store }), { kind: "vault", code: "passphrase_required" });
    await assert.rejects(openVault({ store, passphrase: "cafe" }), { code: "wrong_passphrase" });
    const contents = await (await openVault({ store, passphrase: "cafe\u0301" })).read();
    assert.deepEqual([contents.holder.toFile(), contents.credential.toFile()], [holder.toFile(), credential.toFile()]);
  });

  it("loses no secret or credential unless told to", async () => {
    const [vault, mine, theirs] = [await openVault({ store: memoryStore() }), await person(), await person()];
    await vault.save(mine);
    await assert.rejects(vault.save({ holder: theirs.holder }), { code: "holder_exists" });
    await assert.rejects(vault.save({ credential: theirs.credential }), { details: { field: "credential" } });
    assert.equal((await vault.save({ holder: mine.holder })).credential.toFile(), mine.credential.toFile());
    assert.equal((await vault.save({ holder: theirs.holder }, { replaceHolder: true })).credential, undefined);
  });

  it("keeps what two tabs save at once, and only one of their secrets", async () => {
    const store = memoryStore();
    const tabs = await Promise.all([openVault({ store }), openVault({ store })]);
    await Promise.all(tabs.map((tab, index) => tab.save({ notes: { [index]: "kept" } })));
    const saves = await Promise.allSettled(tabs.map((tab) => tab.save({ holder: HolderSecret.generate() })));
    const saved = saves.filter(({ value }) => value).map(({ value }) => value.holder.commitment);
    const { holder, notes } = await tabs[0].read();
    assert.deepEqual([saved, notes], [[holder.commitment], { 0: "kept", 1: "kept" }]);
  });

  it("gains a passphrase, and is erased without it", async () => {
    const [store, holder] = [memoryStore(), HolderSecret.generate()];
    const before = await openVault({ store });
    await before.save({ holder });
    assert.equal((await store.get("default")).lock.key.extractable, false);
    assert.equal((await (await openVault({ store, passphrase: "words" })).read()).holder.commitment, holder.commitment);
    assert.equal(await vaultProtection({ store }), "passphrase");
    await assert.rejects(before.save({ notes: {} }), { code: "damaged" });
    await eraseVault({ store });
    assert.equal(await vaultProtection({ store }), "none");
  });

  it("neither opens nor overwrites a damaged or newer vault", async () => {
    for (const damage of [(stored) => (stored.ciphertext[0] ^= 1), (stored) => (stored.version = 2)]) {
      const store = memoryStore();
      await openVault({ store });
      const stored = await store.get("default");
      damage(stored);
      await assert.rejects(openVault({ store }), { code: "damaged" });
      assert.equal(await store.get("default"), stored);
    }
    await assert.rejects(openVault(), { code: "storage_failed" });
  });
});
