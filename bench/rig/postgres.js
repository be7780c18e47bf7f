import { randomBytes } from "node:crypto";
import { chownSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { Daemon, freePort, run, scratch } from "./processes.js";
import { postgresFolder } from "./tools.js";

const NOBODY = { uid: 65534, gid: 65534 };
// All else is as installed: fsync, synchronous_commit and full_page_writes are on.
const SETTINGS = ["shared_buffers=1GB", "max_wal_size=4GB", "listen_addresses=127.0.0.1", "unix_socket_directories="];

/** @param {string} url @param {string} text @param {unknown[]} [values] @returns {Promise<Record<string, any>[]>} */
export async function sql(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** @param {string} url @param {string} table @returns {Promise<number>} */
export async function countRows(url, table) {
  return Number((await sql(url, `SELECT count(*) FROM ${table}`))[0].count);
}

/** @param {string} url @param {string} table @returns {Promise<number>} With its indexes. */
export async function tableBytes(url, table) {
  return Number((await sql(url, "SELECT pg_total_relation_size($1) AS bytes", [table]))[0].bytes);
}

/** @returns {Promise<string>} The URL of a new, durable cluster. */
export async function startPostgres() {
  const [home, port, password] = [scratch(), await freePort(), randomBytes(16).toString("hex")];
  // Postgres refuses to run as root. SIGQUIT stops it, and its backends, with no checkpoint.
  const account = process.getuid() === 0 ? NOBODY : undefined;
  const options = { ...account, cwd: home, killSignal: "SIGQUIT" };
  writeFileSync(join(home, "password"), password);
  if (account) [home, join(home, "password")].forEach((path) => chownSync(path, account.uid, account.gid));

  const flags = ["--username=bench", "--auth=password", "--pwfile=password", "--encoding=UTF8", "--locale=C"];
  await run(join(postgresFolder(), "initdb"), [...flags, "--no-sync", "data"], options);
  const args = ["-D", "data", "-p", String(port), ...SETTINGS.flatMap((setting) => ["-c", setting])];
  const server = new Daemon(join(postgresFolder(), "postgres"), args, options);
  const url = `postgres://bench:${password}@127.0.0.1:${port}/postgres`;
  await server.until("it took a query", () => sql(url, "SELECT 1"));
  return url;
}
