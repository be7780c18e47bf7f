import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createWalletClient, encodeDeployData, encodeFunctionData, http, publicActions } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { foundry } from "viem/chains";
import { Daemon, freePort } from "./processes.js";
import { ANVIL } from "./tools.js";

/** @import { Abi, Address, Hex, TransactionReceipt } from "viem" */
/** @typedef {{abi: Abi, bytecode: Hex}} Artifact */
/** @typedef {{abi: Abi, address: Address}} Contract */

/** Anvil's first account, which the whole world knows. It owns everything, and is the committee. */
export const OWNER_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";
export const OWNER = privateKeyToAccount(OWNER_KEY);
/** A block's gas. Anvil lets one transaction have all of it. */
const GAS = 60_000_000n;

/** @param {string} name @returns {Artifact} One of Proofmark's contracts. */
export function artifact(name) {
  return JSON.parse(readFileSync(`contracts/generated/${name}.json`, "utf8"));
}

/**
 * Compiles with the pinned solc. Imports are paths from the repository's root.
 * @param {string} content @returns {Record<string, Artifact>}
 */
export function compile(content) {
  const outputSelection = { source: { "*": ["abi", "evm.bytecode.object"] } };
  const settings = { optimizer: { enabled: true, runs: 200 }, evmVersion: "cancun", outputSelection };
  const input = JSON.stringify({ language: "Solidity", sources: { source: { content } }, settings });
  const callbacks = { import: (path) => ({ contents: readFileSync(path, "utf8") }) };
  const output = JSON.parse(createRequire(import.meta.url)("solc").compile(input, callbacks));
  const failure = output.errors?.find(({ severity }) => severity === "error");
  if (failure) throw new Error(failure.formattedMessage);
  const shape = ([name, { abi, evm }]) => [name, { abi, bytecode: `0x${evm.bytecode.object}` }];
  return Object.fromEntries(Object.entries(output.contracts.source).map(shape));
}

/** An anvil that mines each transaction at once. */
export class Chain {
  /** @param {string[]} [flags] @returns {Promise<Chain>} */
  static async start(flags = []) {
    const port = String(await freePort());
    const rules = ["--hardfork", "osaka", "--gas-limit", String(GAS)];
    const anvil = new Daemon(ANVIL, ["--quiet", "--host", "127.0.0.1", "--port", port, ...rules, ...flags]);
    const chain = new Chain(`http://127.0.0.1:${port}`);
    await anvil.until("it answered", () => chain.client.getChainId());
    return chain;
  }

  /** @param {string} url */
  constructor(url) {
    const transport = http(url, { timeout: 120_000, retryCount: 0 });
    this.url = url;
    this.client = createWalletClient({ chain: foundry, transport, cacheTime: 0 }).extend(publicActions);
  }

  /** @param {Artifact} code @param {unknown[]} args @returns {Promise<Contract>} */
  async deploy({ abi, bytecode }, ...args) {
    const receipt = await this.#transact(undefined, encodeDeployData({ abi, bytecode, args }));
    return { abi, address: receipt.contractAddress };
  }

  /** @param {Contract} contract @param {string} functionName @param {unknown[]} args */
  send({ abi, address }, functionName, ...args) {
    return this.#transact(address, encodeFunctionData({ abi, functionName, args }));
  }

  /** @param {Contract} contract @param {string} functionName @param {unknown[]} args @returns {Promise<any>} */
  read(contract, functionName, ...args) {
    return this.client.readContract({ ...contract, functionName, args });
  }

  /** @param {Address | undefined} to @param {Hex} data @returns {Promise<TransactionReceipt>} */
  async #transact(to, data) {
    const params = [{ from: OWNER.address, to, data, gas: `0x${GAS.toString(16)}` }];
    const { transactionHash } = await this.client.request({ method: "eth_sendTransactionSync", params });
    const receipt = await this.client.getTransactionReceipt({ hash: transactionHash });
    if (receipt.status !== "success") throw new Error(`the call ${data.slice(0, 10)} to ${to} reverted`);
    return receipt;
  }
}
