// The processes and scratch folders of a row. `stopAll` ends and removes them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** @import { ChildProcess, SpawnOptions } from "node:child_process" */

const PATIENCE_MS = 180_000;
// Settings meant for a real deployment must not reach the benchmark's.
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PROOFMARK_|PONDER_|DATABASE_|PG|PORT$)/.test(name)),
);

/** @type {(() => unknown)[]} */
const undo = [];

/** @param {string} message */
export function note(message) {
  console.error(`bench: ${message}`);
}

/** @returns {string} A new folder. /var/tmp is on a disk, whereas /tmp is often in memory, where fsync is free. */
export function scratch() {
  const folder = mkdtempSync("/var/tmp/proofmark-bench-");
  undo.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function stopAll() {
  while (undo.length > 0) await undo.pop()();
}

/**
 * @param {string} program @param {string[]} args @param {SpawnOptions} options
 * @returns {{child: ChildProcess, closed: Promise<number | string>, stop: () => Promise<unknown>}}
 */
function start(program, args, options) {
  const child = spawn(program, args, { killSignal: "SIGKILL", ...options, env: { ...ENVIRONMENT, ...options.env } });
  const closed = once(child, "close").then(
    ([code, signal]) => code ?? signal,
    (error) => error.message,
  );
  const stop = () => {
    child.kill(options.killSignal ?? "SIGKILL");
    return closed;
  };
  undo.push(stop);
  return { child, closed, stop };
}

/** @param {string} program @param {string[]} args @param {SpawnOptions} [options] @returns {Promise<string>} */
export async function run(program, args, options = {}) {
  const { child, closed } = start(program, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  let [output, errors] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (errors += text));
  const end = await closed;
  if (end !== 0) throw new Error(`${basename(program)} ended with ${end}\n${errors.slice(-2000)}`);
  return output;
}

/** A server. Its output goes to a file, whose end is shown if it fails. */
export class Daemon {
  /** @param {string} program @param {string[]} args @param {SpawnOptions} [options] */
  constructor(program, args, options = {}) {
    this.name = basename(program);
    this.log = join(scratch(), "log");
    const log = openSync(this.log, "w");
    const { child, closed, stop } = start(program, args, { ...options, stdio: ["ignore", log, log] });
    closeSync(log);
    this.pid = child.pid;
    this.stop = stop;
    closed.then((end) => (this.end = end));
  }

  /**
   * Polls until `check` gives something. A check that throws counts as "not yet".
   * @template T @param {string} what @param {() => Promise<T>} check @returns {Promise<T>}
   */
  async until(what, check) {
    const deadline = performance.now() + PATIENCE_MS;
    while (this.end === undefined && performance.now() < deadline) {
      const found = await check().catch(() => undefined);
      if (found) return found;
      await sleep(50);
    }
    const cause = this.end === undefined ? "timed out" : `ended with ${this.end}`;
    throw new Error(`${this.name} ${cause} before ${what}\n${readFileSync(this.log, "utf8").slice(-2000)}`);
  }

  /** @param {string} url */
  untilOk(url) {
    return this.until(`${url} answered`, () => isOk(url));
  }

  /** @returns {number} The most that it has had resident, in MB. */
  peakMemory() {
    const [, kibibytes] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${this.pid}/status`, "utf8"));
    return (Number(kibibytes) * 1024) / 1e6;
  }
}

/** @param {string} url @returns {Promise<boolean>} */
export async function isOk(url) {
  const reply = await fetch(url);
  await reply.arrayBuffer();
  return reply.ok;
}

/** @returns {Promise<number>} */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/**
 * For a measurement that several rows report.
 * @template T @param {(quick: boolean) => Promise<T>} measure @returns {(quick: boolean) => Promise<T>}
 */
export function shared(measure) {
  let result;
  return (quick) => (result ??= measure(quick));
}
