/** How values are written. Times are in UTC, as the contracts count them. */
import { COUNTRIES, EEA, EU } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import type { Options } from "./forms";
import { Icon } from "./Icon";

const DAY_AND_TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });
const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });
const NAMES = new Map(COUNTRIES.map(({ alpha2, name }) => [alpha2, name]));

export const COUNTRY_OPTIONS: Options = [...NAMES].sort(([, a], [, b]) => a.localeCompare(b, "en"));

export function shorten(text: string): string {
  return text.length > 16 ? `${text.slice(0, 8)}…${text.slice(-6)}` : text;
}

/** A hash, an address or a field element: shortened unless `whole`, and copied whole. */
export function Long({ value, to, whole }: { value: string | bigint; to?: string; whole?: boolean }): ReactNode {
  const [copied, setCopied] = useState(false);
  const text = String(value);
  const code = <code title={text}>{whole ? text : shorten(text)}</code>;
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  return (
    <span className={whole ? "long whole" : "long"}>
      {to ? <a href={to}>{code}</a> : code}
      {isSecureContext && (
        <button
          type="button"
          className="bare"
          aria-label={copied ? "Copied" : `Copy ${shorten(text)}`}
          onClick={copy}
          onBlur={() => setCopied(false)}
        >
          <Icon name={copied ? "check" : "copy"} />
        </button>
      )}
    </span>
  );
}

/** From RFC 3339 or Unix seconds. */
export function Time({ at }: { at: string | number | bigint }): ReactNode {
  const date = new Date(typeof at === "string" ? at : Number(at) * 1000);
  return <time dateTime={date.toISOString()}>{DAY_AND_TIME.format(date)} UTC</time>;
}

export function count(amount: number | bigint, one?: string, many = `${one}s`): string {
  const digits = amount.toLocaleString("en-GB");
  return one ? `${digits} ${Number(amount) === 1 ? one : many}` : digits;
}

/** In the largest unit that is exact. */
export function duration(seconds: number): string {
  const units = [
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ] as const;
  const [unit, size] = units.find(([, size]) => seconds % size === 0) ?? ["second", 1];
  return count(seconds / size, unit);
}

/** `PENDING_REVIEW` is "Pending review". */
export function words(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).toLowerCase().replaceAll("_", " ");
}

export function optionsOf(codes: readonly string[]): Options {
  return codes.map((code) => [code, words(code)]);
}

export function countryName(alpha2: string): string {
  return NAMES.get(alpha2) ?? alpha2;
}

/** A set of countries in a few words. */
export function describeCountries(codes: readonly string[], denyList = false): string {
  const is = (group: readonly string[]): boolean =>
    group.length === codes.length && group.every((code) => codes.includes(code));
  if (denyList) return codes.length === 0 ? "any country" : `any country but ${describeCountries(codes)}`;
  if (codes.length === COUNTRIES.length) return "any country";
  if (is(EU)) return "the EU";
  if (is(EEA)) return "the EEA";
  return codes.length <= 4 ? EITHER.format(codes.map(countryName).sort()) : count(codes.length, "country", "countries");
}

export function download(name: string, text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
