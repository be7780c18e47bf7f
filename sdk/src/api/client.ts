import type { Deployment } from "../deployment.js";
import { failure, type ProofmarkError } from "../errors.js";
import { toProofmarkError } from "../foreign-errors.js";
import { parseAddress, parseUint, type Uint } from "../values.js";
import { sleep, within } from "../waiting.js";
import { CaseClient } from "./cases.js";
import { follow, persistently, type FollowOptions } from "./polling.js";
import type { CallOptions, Query, Reply, RequestBody } from "./routes.js";
import { createService, type GetAccessToken, type Service, type ServiceName } from "./service.js";
import type { TransportOptions } from "./transport.js";

export interface ClientOptions extends TransportOptions {
  /** One server that has every role. A service's own URL wins over it, and so does the deployment's. */
  url?: string;
  deployment?: Pick<Deployment, "attestor_url" | "indexer_url" | "issuer_url">;
  attestorUrl?: string;
  indexerUrl?: string;
  issuerUrl?: string;
  getAccessToken?: GetAccessToken;
}

export interface Connection {
  /** Whether there is a service, and each one is ready. */
  ok: boolean;
  services: { service: ServiceName; url: string; ok: boolean; error?: ProofmarkError }[];
}

export type ProofSubmission = RequestBody<"post", "/api/v1/proofs">;
export type ProofStatus = Reply<"get", "/api/v1/proofs/{statement_id}">;
export type Eligibility = Reply<"get", "/api/v1/policies/{id}/eligibility/{address}">;
export type ChainEvent = Reply<"get", "/api/v1/events">["events"][number];
export type WorkflowEvent = Reply<"get", "/api/v1/workflow/events">["events"][number];

export interface WaitOptions extends CallOptions {
  /** Default: `posted`, which is in a block. */
  until?: "posted" | "confirmed" | "finalized";
  route?: Query<"get", "/api/v1/proofs/{statement_id}">["route"];
  /** Default: five minutes. */
  timeoutMs?: number;
}

export interface EligibilityOptions extends CallOptions {
  at?: "latest" | "finalized";
  /** After a transaction, its block: the answer is then from that block or a later one. */
  minBlock?: bigint | number;
}

const STAGES: string[] = ["queued", "posted", "confirmed", "finalized"];

/** The attestor, the indexer and the issuer. Making one sends nothing. */
export class Client {
  readonly attestor: Service;
  readonly indexer: Service;
  readonly issuer: Service;
  readonly cases: CaseClient;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    const service = (name: ServiceName) =>
      createService(name, options[`${name}Url`] ?? options.deployment?.[`${name}_url`] ?? options.url, options);
    this.#options = options;
    this.attestor = service("attestor");
    this.indexer = service("indexer");
    this.issuer = service("issuer");
    this.cases = new CaseClient(this.issuer);
  }

  /** The same services, as another caller. A plain token goes to all three. */
  withToken(token: string | GetAccessToken): Client {
    return new Client({ ...this.#options, getAccessToken: typeof token === "string" ? () => token : token });
  }

  /** Whether each service that is set up is ready, and has the role that it is taken for. It does not throw. */
  async checkConnection(options?: CallOptions): Promise<Connection> {
    const roles = [
      ["attestor", "/api/v1/sponsorship"],
      ["indexer", "/api/v1/status"],
      ["issuer", "/api/v1/issuer"],
    ] as const;
    const checks = roles.flatMap(([service, route]) => {
      const { url, get } = this[service];
      if (url === undefined) return [];
      return Promise.all([get("/readyz", options), get(route, options)]).then(
        () => ({ service, url, ok: true }),
        (error: unknown) => ({ service, url, ok: false, error: toProofmarkError(error) }),
      );
    });
    const services = await Promise.all(checks);
    return { ok: services.length > 0 && services.every((service) => service.ok), services };
  }

  /** Gives the attestor a verification key. The same key always gets the same `circuit_id`. */
  registerCircuit(
    body: RequestBody<"post", "/api/v1/circuits">,
    options?: CallOptions,
  ): Promise<Reply<"post", "/api/v1/circuits">> {
    return this.attestor.post("/api/v1/circuits", { ...options, body });
  }

  /** Checks a proof, and posts nothing. */
  verify(body: RequestBody<"post", "/api/v1/verify">, options?: CallOptions): Promise<Reply<"post", "/api/v1/verify">> {
    return this.attestor.post("/api/v1/verify", { ...options, body });
  }

  /** Resolves once the proof is verified and queued. A false one is the error `invalid_proof`. */
  submitProof(body: ProofSubmission, options?: CallOptions): Promise<Reply<"post", "/api/v1/proofs">> {
    return this.attestor.post("/api/v1/proofs", { ...options, body });
  }

  /** The results are in order, and each is an acceptance or `{ error }`. */
  submitProofs(proofs: ProofSubmission[], options?: CallOptions): Promise<Reply<"post", "/api/v1/proofs/batch">> {
    return this.attestor.post("/api/v1/proofs/batch", { ...options, body: { proofs } });
  }

  proofStatus(statementId: string, options?: CallOptions): Promise<ProofStatus> {
    return this.attestor.get("/api/v1/proofs/{statement_id}", { ...options, path: { statement_id: statementId } });
  }

  /** Waits for a statement to get as far as `until`. One that is voided instead is the error `statement_voided`. */
  async waitForProof(statementId: string, options: WaitOptions = {}): Promise<ProofStatus> {
    const { until = "posted", route, timeoutMs = 300_000, token } = options;
    if (!STAGES.includes(until)) {
      const message = "until must be posted, confirmed or finalized.";
      throw failure("input", "invalid_value", message, { details: { field: "until" } });
    }
    return within(timeoutMs, options.signal, async (signal) => {
      const request = { path: { statement_id: statementId }, query: { wait: 25, route }, token, signal };
      for (;;) {
        const proof = await persistently(() => this.attestor.get("/api/v1/proofs/{statement_id}", request), signal);
        if (proof.status === "voided") {
          throw failure("service", "statement_voided", `The statement is void: ${proof.reason}.`, {
            details: { proof },
          });
        }
        if (STAGES.indexOf(proof.status) >= STAGES.indexOf(until)) return proof;
        await sleep(1000, signal);
      }
    });
  }

  /** Whether the attestor pays for enrolments under a policy. */
  async isSponsored(policyId: Uint, options?: CallOptions): Promise<boolean> {
    const id = parseUint(policyId, "policyId").toString();
    const { all, policy_ids } = await this.attestor.get("/api/v1/sponsorship", options);
    return all || policy_ids.includes(id);
  }

  /** The indexer's verdict. When it cannot vouch for one, this throws: treat that as a no. */
  async eligibility(policyId: Uint, address: string, options: EligibilityOptions = {}): Promise<Eligibility> {
    const path = { id: parseUint(policyId, "policyId"), address: parseAddress(address) };
    return this.indexer.get("/api/v1/policies/{id}/eligibility/{address}", { ...verdictOptions(options), path });
  }

  /** Up to 1,000 verdicts, in order and all at one block. */
  async eligibilityOf(
    policyId: Uint,
    addresses: readonly string[],
    options: EligibilityOptions = {},
  ): Promise<Reply<"post", "/api/v1/policies/{id}/eligibility">> {
    return this.indexer.post("/api/v1/policies/{id}/eligibility", {
      ...verdictOptions(options),
      path: { id: parseUint(policyId, "policyId") },
      body: { addresses: addresses.map((address, index) => parseAddress(address, `addresses[${index}]`)) },
    });
  }

  /** One page of the contracts' events. A reorg shows as new events of type `retracted`. */
  events(options: CallOptions & { afterId?: number; limit?: number } = {}): Promise<Reply<"get", "/api/v1/events">> {
    const { afterId, limit, signal, token } = options;
    return this.indexer.get("/api/v1/events", { signal, token, query: { after_id: afterId, limit } });
  }

  /** The contracts' events as they come, until `signal` fires. */
  followEvents(options: FollowOptions = {}): AsyncGenerator<ChainEvent, void> {
    return follow((afterId) => this.events({ afterId, signal: options.signal }), options);
  }

  /** The issuer's workflow events as they come, until `signal` fires. For staff. */
  followWorkflow(options: FollowOptions & { caseId?: string } = {}): AsyncGenerator<WorkflowEvent, void> {
    const { caseId: kyc_case_id, signal } = options;
    return follow(
      (after_id) => this.issuer.get("/api/v1/workflow/events", { signal, query: { after_id, kyc_case_id } }),
      options,
    );
  }
}

export function createClient(options: ClientOptions): Client {
  return new Client(options);
}

function verdictOptions({ at, minBlock, signal, token }: EligibilityOptions) {
  return { signal, token, query: { at, min_block: minBlock === undefined ? undefined : Number(minBlock) } };
}
