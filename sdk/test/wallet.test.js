import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { describe, it } from "node:test";
import { createClient, createWallet } from "@proofmark/sdk";
import { useEligibility, useWallet } from "@proofmark/sdk/react";
import { createElement } from "react";
import { renderToString } from "react-dom/server";

const ALICE = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";
const BOB = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

/** A wallet on chain 31337 with one account, unless `answers` says otherwise. */
function extension(answers = {}) {
  const all = {
    eth_requestAccounts: () => [ALICE.toLowerCase()],
    eth_accounts: () => [],
    eth_chainId: () => "0x7a69",
    ...answers,
  };
  const provider = Object.assign(new EventEmitter(), { request: async ({ method, params }) => all[method](params) });
  const wallet = createWallet({
    chainId: 31337,
    rpcUrl: "https://rpc.invalid",
    extra: [{ id: "test", name: "Test", provider }],
  });
  return { provider, wallet };
}

describe("wallet", () => {
  it("says when there is none, or none is connected", async () => {
    await assert.rejects(createWallet({ chainId: 1 }).connect(), { kind: "wallet", code: "no_wallet" });
    await assert.rejects(extension().wallet.signer(), { kind: "wallet", code: "disconnected" });
  });

  it("types what a wallet throws", async () => {
    for (const [number, code] of [
      [4001, "rejected"],
      [4900, "disconnected"],
      [-32002, "busy"],
      [-32603, "wallet_failed"],
    ]) {
      const { wallet } = extension({ eth_requestAccounts: () => Promise.reject({ code: number, message: "No." }) });
      await assert.rejects(wallet.connect(), { kind: "wallet", code });
      assert.deepEqual([wallet.getState().status, wallet.getState().error.code], ["disconnected", code]);
    }
  });

  it("follows account and chain until it is disconnected", async () => {
    const { wallet, provider } = extension();
    assert.equal((await wallet.connect()).account, ALICE);
    provider.emit("accountsChanged", [BOB.toLowerCase()]);
    assert.equal((await wallet.signer()).account.address, BOB);
    provider.emit("chainChanged", "0x1");
    assert.equal(wallet.getState().status, "wrong_chain");
    await assert.rejects(wallet.signer(), { code: "wrong_chain", details: { found: 1, expected: 31337 } });
    provider.emit("accountsChanged", []);
    assert.deepEqual([wallet.getState().account, wallet.getState().error.code], [undefined, "disconnected"]);
    assert.deepEqual(provider.eventNames(), []);
  });

  it("adds a chain that the wallet does not know, and then switches", async () => {
    let [current, added] = ["0x1"];
    const { wallet } = extension({
      eth_chainId: () => current,
      wallet_addEthereumChain: ([chain]) => (added = chain),
      wallet_switchEthereumChain: ([{ chainId }]) => (added ? (current = chainId) : Promise.reject({ code: 4902 })),
    });
    assert.equal((await wallet.connect()).status, "wrong_chain");
    assert.equal((await wallet.switchChain()).status, "connected");
    assert.deepEqual(added.rpcUrls, ["https://rpc.invalid"]);
  });

  it("ignores an answer that comes after disconnecting", async () => {
    let answer;
    const { wallet } = extension({ eth_requestAccounts: () => new Promise((resolve) => (answer = resolve)) });
    const connecting = wallet.connect();
    wallet.disconnect();
    answer([ALICE]);
    assert.equal((await connecting).status, "disconnected");
  });

  it("reconnects only if the wallet still allows it, and never with a prompt", async () => {
    const locked = await extension().wallet.reconnect("test");
    assert.deepEqual([locked.status, locked.error], ["disconnected", undefined]);
    assert.equal((await extension({ eth_accounts: () => [BOB] }).wallet.reconnect("test")).account, BOB);
  });

  it("renders on a server as disconnected and not eligible", () => {
    const [wallet, client] = [createWallet({ chainId: 1 }), createClient({ url: "" })];
    const Gate = () => {
      const { status, eligible } = useEligibility(client, 1, ALICE);
      return `${useWallet(wallet).status} ${status} ${eligible}`;
    };
    assert.equal(renderToString(createElement(Gate)), "disconnected loading false");
  });
});
