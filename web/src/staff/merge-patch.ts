export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The JSON merge patch (RFC 7396) that turns `before` into `after`. It names only what changed. */
export function mergePatch(before: JsonObject, after: JsonObject): JsonObject {
  const [old, edited] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const changes = [...new Set([...old.keys(), ...edited.keys()])]
    .map((name) => ({ name, from: old.get(name), to: edited.get(name) }))
    .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
  return Object.fromEntries(
    changes.map(({ name, from, to }) => [name, isObject(from) && isObject(to) ? mergePatch(from, to) : (to ?? null)]),
  );
}
