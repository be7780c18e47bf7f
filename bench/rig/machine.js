import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { postgresVersion } from "./tools.js";

/** Confines this process, and so all that it starts, to the two cores for which the targets are set. */
export function keepToTwoCores() {
  const [, allowed] = /Cpus_allowed_list:\s+(\S+)/.exec(readFileSync("/proc/self/status", "utf8"));
  const cores = allowed.split(",").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return last > first ? [first, first + 1] : [first];
  });
  execFileSync("taskset", ["--all-tasks", "--pid", "--cpu-list", cores.slice(0, 2).join(), String(process.pid)]);
}

/** @returns {string} */
export function describeMachine() {
  const memory = Math.round(totalmem() / 2 ** 30);
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${memory} GiB`;
  return `${hardware}; Postgres ${postgresVersion()}, Node ${process.versions.node}`;
}
