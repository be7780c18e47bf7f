import { failure } from "../errors.js";
import type { Schemas } from "./routes.js";

const PASSING_STATUSES = [408, 429, 502, 503, 504];

/** The JSON of a success. Anything else is thrown, whether the service wrote it or a proxy did. */
export function readReply(response: Response, text: string, isChange: boolean): unknown {
  const json = parseObject(text);
  if (response.ok && json) return json;

  const { status, headers } = response;
  const pause = Number(headers.get("retry-after") ?? NaN);
  const fromHeaders = {
    http_status: status,
    request_id: headers.get("x-request-id") ?? undefined,
    retry_after: pause >= 0 ? pause : undefined,
  };
  const error = json?.error;
  if (typeof error?.code === "string" && typeof error.message === "string") {
    const { code, message, request_id = fromHeaders.request_id, trace_id, category, developer_message } = error;
    const members = { request_id, trace_id, category, developer_message, details: error.details ?? {} };
    throw failure("service", code, message, { ...fromHeaders, ...members, retryable: error.retryable === true });
  }
  // The page's text stays out of the message: it can be anything, and dapps show messages.
  const message = `The reply (HTTP ${status}) is not from Proofmark. Check the URL and any proxy in between.`;
  const uncertain = isChange && !(status >= 400 && status < 500);
  throw failure("service", "bad_reply", message, {
    ...fromHeaders,
    retryable: PASSING_STATUSES.includes(status) && !uncertain,
    details: uncertain ? { may_have_applied: true } : {},
  });
}

function parseObject(text: string): { error?: Partial<Schemas["ErrorBody"]> } | undefined {
  try {
    const json: unknown = JSON.parse(text);
    return typeof json === "object" && json !== null ? json : undefined;
  } catch {
    return undefined;
  }
}
