import { bytesToHex } from "viem";
import { failure, isProofmarkError, type ProofmarkError } from "../errors.js";
import { abortError, sleep, within, type Abortable } from "../waiting.js";
import { readReply } from "./reply.js";

export interface TransportOptions {
  fetch?: typeof fetch;
  /** The limit for one attempt, beyond any time that it asks the service to wait. Default: a minute. */
  timeoutMs?: number;
  /** How often a GET is repeated after a passing failure. Default: 2. Nothing else is ever repeated. */
  retries?: number;
}

export interface Outgoing extends Abortable {
  path?: Record<string, string | number | bigint>;
  query?: Record<string, string | number | bigint | boolean | null | undefined>;
  body?: unknown;
  token?: string;
}

/** If a service asks for a longer pause, whether to wait is the caller's choice. */
const LONGEST_PAUSE_SECONDS = 5;

/** JSON over HTTP to one base URL. */
export class Transport {
  readonly url: string;
  readonly #options: TransportOptions;

  constructor(url: string, options: TransportOptions) {
    this.url = absolute(url).replace(/\/+$/, "");
    this.#options = options;
  }

  async send(method: string, route: string, outgoing: Outgoing): Promise<unknown> {
    const retries = method === "GET" ? (this.#options.retries ?? 2) : 0;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#attempt(method, route, outgoing);
      } catch (error) {
        if (!isProofmarkError(error) || !error.retryable || attempt >= retries) throw error;
        const pause = error.retry_after ?? 0.25 * 2 ** Math.min(attempt, 4);
        if (pause > LONGEST_PAUSE_SECONDS) throw error;
        await sleep(pause * (1000 + 250 * Math.random()), outgoing.signal);
      }
    }
  }

  #attempt(method: string, route: string, { path, query, body, token, signal }: Outgoing): Promise<unknown> {
    const { fetch = globalThis.fetch, timeoutMs = 60_000 } = this.#options;
    const url = this.url + fill(route, path) + search(query);
    const headers: Record<string, string> = { accept: "application/json" };
    if (token) headers.authorization = bearer(token);
    if (body !== undefined) headers["content-type"] = "application/json";
    const init = { method, headers, body: JSON.stringify(body, encode) };
    const isChange = method !== "GET";

    return within(timeoutMs + 1000 * Number(query?.wait ?? 0), signal, async (signal) => {
      let response: Response, text: string;
      try {
        // A redirect would send a change again, and personal data to wherever it points.
        response = await fetch(url, { ...init, signal, redirect: isChange ? "manual" : "follow" });
        text = await response.text();
      } catch (cause) {
        const error = signal.aborted ? abortError(signal) : unreachable(this.url, cause);
        throw isChange ? Object.assign(error, { retryable: false, details: { may_have_applied: true } }) : error;
      }
      return readReply(response, text, isChange);
    });
  }
}

export function unreachable(url: string, cause: unknown): ProofmarkError {
  return failure("network", "unreachable", `Cannot reach ${url}. Check the connection.`, { cause, retryable: true });
}

/** Where there is no page, a relative URL stays as it is: making a client must not fail a server's render. */
function absolute(url: string): string {
  return typeof location === "undefined" || /^https?:\/\//i.test(url) ? url : new URL(url || "/", location.href).href;
}

/** `fetch` would refuse such a header too, but with an error that quotes the token. */
function bearer(token: string): string {
  if (/^[!-~]+$/.test(token.trim())) return `Bearer ${token.trim()}`;
  throw failure("input", "invalid_value", "The access token has a character that no token has.", {
    details: { field: "token" },
  });
}

function fill(route: string, path: Outgoing["path"]): string {
  return route.replace(/\{(\w+)\}/g, (_, field: string) => {
    const value = String(path?.[field] ?? "");
    // Escaping does not stop a URL parser from taking dots for a step up the path.
    if (/^\.{0,2}$/.test(value))
      throw failure("input", "invalid_value", `${field} is missing.`, { details: { field } });
    return encodeURIComponent(value);
  });
}

function search(query: Outgoing["query"] = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : "";
}

/** Files travel as 0x hex and big numbers as decimal text. */
function encode(this: Record<string, unknown>, name: string, value: unknown): unknown {
  // Node's Buffer has a `toJSON`, which has already run on `value`.
  const original = this[name];
  if (original instanceof Uint8Array) return bytesToHex(original);
  return typeof value === "bigint" ? value.toString() : value;
}
