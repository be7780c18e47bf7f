/**
 * The holder's side. A `HolderSecret` gets a `Credential` from an issuer, and a `Vault` keeps both.
 * `prepareEnrollment` turns them into an `Application` to show, and `enroll` turns that into a pass.
 */
export { prepareEnrollment, type Application, type PrepareOptions } from "./holder/application.js";
export { Credential, type Claims } from "./holder/credential.js";
export type { Point } from "./holder/curve.js";
export { enroll, type Enrolled, type EnrollOptions } from "./holder/enroll.js";
export type { FileContents } from "./holder/file.js";
export { fetchCredential, giveConsent } from "./holder/issuance.js";
export type { Leak } from "./holder/leaks.js";
export { scopeOf, type Policy } from "./holder/policy.js";
export { prepareStatement, shortfallsOf, type Candidate, type Prepared, type Shortfall } from "./holder/prepare.js";
export { RevocationTree } from "./holder/revocation-tree.js";
export { HolderSecret } from "./holder/secret.js";
export type { PublicInput, Statement } from "./holder/statement.js";
export { eraseVault, openVault, vaultProtection } from "./holder/vault.js";
export type { Vault, VaultChange, VaultContents, VaultLocation } from "./holder/vault.js";
export type { Progress } from "./progress.js";
export { memoryStore, type Store } from "./storage.js";
