import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, scratch } from "./processes.js";

export const CLIENTS = 64;
const LONGEST_SECONDS = 120;

/**
 * Keeps 64 connections busy with wrk, until there are so many `replies` or `seconds`. One wrong reply fails the row.
 * @param {string} url
 * @param {{path: string, body?: string}[]} requests Sent in turn, and again from the start if they run out.
 * @param {{expect: string, apiKey?: string, replies?: number, seconds?: number}} terms Each reply holds `expect`.
 * @returns {Promise<number>} Replies a second.
 */
export async function load(url, requests, { expect, apiKey, replies, seconds = LONGEST_SECONDS }) {
  const file = join(scratch(), "requests");
  writeFileSync(file, requests.map(({ path, body = "" }) => `${path} ${body}\n`).join(""));
  const headers = ["Content-Type: application/json", ...(apiKey ? [`Authorization: Bearer ${apiKey}`] : [])];
  const output = await run("wrk", [
    ...["--threads", "1", "--connections", String(CLIENTS), "--duration", `${LONGEST_SECONDS + 10}s`],
    ...headers.flatMap((header) => ["--header", header]),
    ...["--script", "bench/rig/load.lua", url, "--", file, expect, String(replies ?? 1e9), String(seconds)],
  ]);
  const result = JSON.parse(/^\{.*\}$/m.exec(output)?.[0] ?? "null");
  if (!result || result.replies < replies) throw new Error(`${url} did not finish in ${LONGEST_SECONDS} s\n${output}`);
  return result.replies / result.seconds;
}
