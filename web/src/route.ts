/** Routes live in the fragment, which a browser never sends, so the server has one page to serve. */
import { useSyncExternalStore } from "react";

function subscribe(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** `#/cases/42` is `["cases", "42"]`. */
export function useRoute(): string[] {
  return useSyncExternalStore(subscribe, () => location.hash)
    .slice(1)
    .split("/")
    .filter(Boolean)
    .map(decode);
}

export function href(...segments: (string | number | bigint)[]): string {
  return `#/${segments.map((segment) => encodeURIComponent(String(segment))).join("/")}`;
}

export function navigate(...segments: (string | number | bigint)[]): void {
  location.hash = href(...segments);
}
