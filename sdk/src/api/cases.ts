import type { CallOptions, Query, Reply, RequestBody } from "./routes.js";
import type { Service } from "./service.js";

type Cases = "/api/v1/kyc-cases";
type Case = `${Cases}/{id}`;

/** The usual steps of a KYC case. `client.issuer` reaches every other route. */
export class CaseClient {
  readonly #issuer: Service;

  constructor(issuer: Service) {
    this.#issuer = issuer;
  }

  /** Starts or resumes an application. The reply's `applicant_token` is good for that case alone. */
  openSession(
    body: RequestBody<"post", "/api/v1/kyc-sessions"> = {},
    options?: CallOptions,
  ): Promise<Reply<"post", "/api/v1/kyc-sessions">> {
    return this.#issuer.post("/api/v1/kyc-sessions", { ...options, body });
  }

  create(body: RequestBody<"post", Cases>, options?: CallOptions): Promise<Reply<"post", Cases>> {
    return this.#issuer.post("/api/v1/kyc-cases", { ...options, body });
  }

  list(query?: Query<"get", Cases>, options?: CallOptions): Promise<Reply<"get", Cases>> {
    return this.#issuer.get("/api/v1/kyc-cases", { ...options, query });
  }

  get(id: string, options?: CallOptions): Promise<Reply<"get", Case>> {
    return this.#issuer.get("/api/v1/kyc-cases/{id}", { ...options, path: { id } });
  }

  /** Merges `payload` into a section. With the version that you saw (0 if none), a newer edit is a 409. */
  updateSection(
    id: string,
    name: string,
    payload: Record<string, unknown>,
    expectedVersion?: number,
    options?: CallOptions,
  ): Promise<Reply<"patch", `${Case}/sections/{name}`>> {
    const body = { payload, expected_version: expectedVersion };
    return this.#issuer.patch("/api/v1/kyc-cases/{id}/sections/{name}", { ...options, path: { id, name }, body });
  }

  /** Adds a passport or identity card by the lines of its machine-readable zone. */
  addDocument(id: string, mrz: string, options?: CallOptions): Promise<Reply<"post", `${Case}/documents`>> {
    return this.#issuer.post("/api/v1/kyc-cases/{id}/documents", { ...options, path: { id }, body: { mrz } });
  }

  screen(id: string, options?: CallOptions): Promise<Reply<"post", `${Case}/screenings`>> {
    return this.#issuer.post("/api/v1/kyc-cases/{id}/screenings", { ...options, path: { id } });
  }

  /** Records a recommendation, which decides nothing. */
  propose(
    id: string,
    body: RequestBody<"post", `${Case}/decision-proposals`> = {},
    options?: CallOptions,
  ): Promise<Reply<"post", `${Case}/decision-proposals`>> {
    return this.#issuer.post("/api/v1/kyc-cases/{id}/decision-proposals", { ...options, path: { id }, body });
  }

  decide(
    id: string,
    body: RequestBody<"post", `${Case}/review-decisions`>,
    options?: CallOptions,
  ): Promise<Reply<"post", `${Case}/review-decisions`>> {
    return this.#issuer.post("/api/v1/kyc-cases/{id}/review-decisions", { ...options, path: { id }, body });
  }

  /** Revokes the case's credential. Passes already made from it run until they expire. */
  revoke(id: string, rationale: string, options?: CallOptions): Promise<Reply<"post", `${Case}/revocations`>> {
    return this.#issuer.post("/api/v1/kyc-cases/{id}/revocations", { ...options, path: { id }, body: { rationale } });
  }

  auditTrail(
    id: string,
    query?: Query<"get", `${Case}/audit-trail`>,
    options?: CallOptions,
  ): Promise<Reply<"get", `${Case}/audit-trail`>> {
    return this.#issuer.get("/api/v1/kyc-cases/{id}/audit-trail", { ...options, path: { id }, query });
  }
}
