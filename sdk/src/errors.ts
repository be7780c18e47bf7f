/** The codes of each kind of error. Those of a service are its own, so their list is open. */
export interface ErrorCodes {
  service: "bad_reply" | (string & {});
  network: "unreachable" | "timeout" | "aborted";
  wallet: "no_wallet" | "rejected" | "disconnected" | "wrong_chain" | "wrong_account" | "busy" | "wallet_failed";
  chain: "reverted" | "replaced" | "not_mined" | "insufficient_funds" | "rpc_failed";
  input: "invalid_file" | "invalid_date" | "invalid_country" | "invalid_address" | "invalid_value";
  setup: "service_unavailable" | "no_rpc" | "invalid_deployment" | "wrong_deployment" | "no_web_crypto";
  enrollment: "not_eligible" | "barred" | "panel_withdrawn" | "stale_application" | "revocations_mismatch" | "failed";
  prover: "artifact_mismatch" | "snarkjs_missing" | "proving_failed";
  vault: "wrong_passphrase" | "passphrase_required" | "holder_exists" | "damaged" | "storage_failed";
  unknown: "unknown";
}

export type ErrorKind = keyof ErrorCodes;

export interface ErrorDetails {
  /** The part of the input that is at fault. */
  field?: string;
  /** The name of the contract's error, if a call reverted. */
  reason?: string;
  /** A change got no clear answer. Look whether it took effect before you send it again. */
  may_have_applied?: boolean;
  /** With `not_eligible`: each way in which the credential fails the policy. */
  shortfalls?: { code: string; message: string }[];
  /** With `not_eligible`: whether `partial: true` would succeed. */
  partial_possible?: boolean;
  [name: string]: unknown;
}

/** These keep the names that they have in the services' JSON. */
interface ErrorMembers {
  /** Whether the same call may succeed later. */
  readonly retryable: boolean;
  readonly details: ErrorDetails;
  /** Finds the request in the service's logs. */
  readonly request_id?: string;
  readonly trace_id?: string;
  readonly http_status?: number;
  readonly category?: string;
  readonly developer_message?: string;
  /** Seconds to wait before trying again. */
  readonly retry_after?: number;
}

export interface ErrorOfKind<Kind extends ErrorKind> extends Error, ErrorMembers {
  readonly name: "ProofmarkError";
  readonly kind: Kind;
  readonly code: ErrorCodes[Kind];
}

/** What the SDK throws. `kind` narrows `code`; `message` is fit to show, and quotes nothing private. */
export type ProofmarkError = { [Kind in ErrorKind]: ErrorOfKind<Kind> }[ErrorKind];

export function failure<Kind extends ErrorKind>(
  kind: Kind,
  code: ErrorCodes[Kind],
  message: string,
  { cause, ...members }: Partial<ErrorMembers> & { cause?: unknown } = {},
): ErrorOfKind<Kind> {
  const error = new Error(message, cause === undefined ? undefined : { cause });
  return Object.assign(error, { name: "ProofmarkError" as const, kind, code, retryable: false, details: {} }, members);
}

/** It goes by shape, not by class, so it holds across two copies of this package. */
export function isProofmarkError(error: unknown): error is ProofmarkError;
export function isProofmarkError<Kind extends ErrorKind>(error: unknown, kind: Kind): error is ErrorOfKind<Kind>;
export function isProofmarkError(error: unknown, kind?: ErrorKind): boolean {
  if (!(error instanceof Error) || error.name !== "ProofmarkError" || !("kind" in error)) return false;
  return kind === undefined || error.kind === kind;
}
