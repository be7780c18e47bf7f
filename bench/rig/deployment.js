import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Chain, OWNER_KEY, artifact } from "./chain.js";
import { startPostgres } from "./postgres.js";
import { Daemon, freePort, run, scratch } from "./processes.js";
import { PROOFMARK } from "./tools.js";

/** The contracts with issuer 1 and policy 1 on a new chain, and a new database, set up by the command line. */
export class Deployment {
  /** @param {string[]} [anvilFlags] @returns {Promise<Deployment>} */
  static async start(anvilFlags) {
    const deployment = new Deployment(await Chain.start(anvilFlags), await startPostgres());
    const { registry, eligibility } = await deployment.command("deploy");
    deployment.registry = { abi: artifact("ProofRegistry").abi, address: registry };
    deployment.eligibility = { abi: artifact("Eligibility").abi, address: eligibility };
    await deployment.command("issuer", "new-key", "--out", "issuer-key.json");
    await deployment.command("issuer", "register");
    await deployment.command("policy", "create");
    return deployment;
  }

  /** @param {Chain} chain @param {string} database */
  constructor(chain, database) {
    this.chain = chain;
    this.database = database;
    const cwd = scratch();
    const env = {
      PROOFMARK_PROFILE: join(cwd, "profile.json"),
      PROOFMARK_RPC_URL: chain.url,
      PROOFMARK_DATABASE_URL: database,
      PROOFMARK_PRIVATE_KEY: OWNER_KEY,
      PROOFMARK_ISSUER: "1",
      PROOFMARK_ISSUER_KEY_FILE: "issuer-key.json",
      PROOFMARK_ISSUER_DATA_KEY: randomBytes(32).toString("hex"),
      // Anvil and Ponder do not log each request either.
      PROOFMARK_LOG: "info,access=off",
    };
    this.options = { cwd, env };
  }

  /** @param {string[]} args @returns {Promise<any>} What the command reports. */
  async command(...args) {
    return JSON.parse(await run(PROOFMARK, [...args, "--json"], this.options));
  }

  /** @param {string} scopes @returns {Promise<string>} */
  async apiKey(scopes) {
    return (await this.command("api-key", "create", "bench", "--scope", scopes)).api_key;
  }

  /**
   * Starts one role, and waits until it is ready, which took `seconds`.
   * @param {string} role @param {string[]} flags @returns {Promise<{url: string, daemon: Daemon, seconds: number}>}
   */
  async serve(role, ...flags) {
    const address = `127.0.0.1:${await freePort()}`;
    const [url, started] = [`http://${address}`, performance.now()];
    const daemon = new Daemon(PROOFMARK, ["serve", role, "--listen", address, ...flags], this.options);
    await daemon.untilOk(`${url}/readyz`);
    return { url, daemon, seconds: (performance.now() - started) / 1000 };
  }
}
