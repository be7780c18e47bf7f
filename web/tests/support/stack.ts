/** A real `proofmark dev`, and the command line that goes with it. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { chmod, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Hex } from "viem";

export interface Stack {
  url: string;
  profile: { rpc_url: string; attestor_url: string; api_key: string; staff_token: string; owner_key: Hex };
  /** A path in the folder that commands run in. */
  file(name: string): string;
  /** Runs a command that must succeed, and returns what it printed. */
  run(...args: string[]): Promise<string>;
  stop(): Promise<void>;
}

export async function startStack(): Promise<Stack> {
  if (!process.env.PROOFMARK_BIN)
    throw new Error("Set PROOFMARK_BIN to the proofmark binary, such as target/debug/proofmark.");
  // npm runs a workspace's script in that workspace, and says in INIT_CWD where it was called from.
  const binary = resolve(process.env.INIT_CWD ?? ".", process.env.PROOFMARK_BIN);
  const folder = await mkdtemp(join(tmpdir(), "proofmark-console-"));
  // Under root, Postgres runs as another user, who must be able to pass through.
  await chmod(folder, 0o755);
  const profileFile = join(folder, "dev", "profile.json");

  const dev = spawn(binary, ["dev", "--dir", join(folder, "dev"), "--port", "0"], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  dev.stderr.on("data", (chunk) => (log += chunk));
  await once(dev, "spawn");
  const exited = once(dev, "exit");
  while (!existsSync(profileFile)) {
    if (dev.exitCode !== null || dev.signalCode !== null) throw new Error(`proofmark dev stopped:\n${log}`);
    await sleep(200);
  }

  const profile = JSON.parse(await readFile(profileFile, "utf8"));
  const options = { cwd: folder, env: { ...process.env, PROOFMARK_PROFILE: profileFile } };
  return {
    url: profile.attestor_url,
    profile,
    file: (name) => join(folder, name),
    run: async (...args) => (await promisify(execFile)(binary, args, options)).stdout.trim(),
    async stop() {
      dev.kill();
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}
