import type { Address, Hex } from "viem";
import { Transport, type TransportOptions } from "./api/transport.js";
import { failure } from "./errors.js";
import { parseAddress } from "./values.js";
import type { Abortable } from "./waiting.js";

/** A file of the eligibility circuit, and what it must hash to. */
export interface Artifact {
  url: string;
  /** In hex, with or without 0x. */
  sha256: string;
  bytes: number;
}

export interface CircuitArtifacts {
  wasm: Artifact;
  zkey: Artifact;
}

/** Where one deployment's contracts, services and circuit are. */
export interface Deployment {
  chain_id: number;
  registry: Address;
  eligibility: Address;
  start_block: number;
  circuit_id: Hex;
  policy_id?: number;
  rpc_url?: string;
  attestor_url?: string;
  indexer_url?: string;
  issuer_url?: string;
  circuit: CircuitArtifacts;
  /** Whether this is a throw-away stack, whose passes mean nothing. */
  development: boolean;
}

/** Asks a Proofmark server, by default the page's own, about its deployment. Every URL comes back absolute. */
export async function loadDeployment(url = "", options: TransportOptions & Abortable = {}): Promise<Deployment> {
  const transport = new Transport(url, options);
  const reply = (await transport.send("GET", "/api/v1/deployment", { signal: options.signal })) as Deployment;
  const absolute = (link: string) => (/^https?:\/\//i.test(link) ? link : transport.url + link);
  const optional = (link?: string) => (typeof link === "string" ? absolute(link) : undefined);
  const artifact = (file: Artifact) => ({ ...file, url: absolute(file.url) });
  try {
    if (!Number.isSafeInteger(reply.chain_id)) throw new TypeError("chain_id is not a whole number");
    return {
      ...reply,
      registry: parseAddress(reply.registry, "registry"),
      eligibility: parseAddress(reply.eligibility, "eligibility"),
      policy_id: reply.policy_id ?? undefined,
      rpc_url: optional(reply.rpc_url),
      attestor_url: optional(reply.attestor_url),
      indexer_url: optional(reply.indexer_url),
      issuer_url: optional(reply.issuer_url),
      circuit: { wasm: artifact(reply.circuit.wasm), zkey: artifact(reply.circuit.zkey) },
    };
  } catch (cause) {
    throw failure("setup", "invalid_deployment", `${transport.url} does not describe a Proofmark deployment.`, {
      cause,
    });
  }
}
