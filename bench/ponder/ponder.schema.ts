// The mirror's tables for these events, with only the indexes that a look-up needs.
import { index, onchainTable } from "ponder";

export const passes = onchainTable(
  "passes",
  (t) => ({
    id: t.text().primaryKey(),
    policyId: t.bigint().notNull(),
    account: t.hex().notNull(),
    statementId: t.hex().notNull(),
    nullifier: t.bigint().notNull(),
    ageProved: t.boolean().notNull(),
    countryProved: t.boolean().notNull(),
    provedAt: t.bigint().notNull(),
    expiresAt: t.bigint().notNull(),
    policyEpoch: t.bigint().notNull(),
    registryEpoch: t.bigint().notNull(),
    ciphertext: t.bigint().array().notNull(),
  }),
  (table) => ({ byWallet: index().on(table.policyId, table.account) }),
);

export const bans = onchainTable(
  "bans",
  (t) => ({
    id: t.text().primaryKey(),
    policyId: t.bigint().notNull(),
    nullifier: t.bigint().notNull(),
    revoked: t.boolean().notNull(),
  }),
  (table) => ({ byHolder: index().on(table.policyId, table.nullifier) }),
);

export const overrides = onchainTable(
  "overrides",
  (t) => ({
    id: t.text().primaryKey(),
    policyId: t.bigint().notNull(),
    nullifier: t.bigint().notNull(),
    flag: t.integer().notNull(),
    value: t.integer().notNull(),
    policyEpoch: t.bigint().notNull(),
  }),
  (table) => ({ byHolder: index().on(table.policyId, table.nullifier) }),
);

export const postings = onchainTable("postings", (t) => ({
  inputsHash: t.hex().primaryKey(),
  circuitId: t.hex().notNull(),
  batchId: t.hex().notNull(),
}));
