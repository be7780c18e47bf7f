/**
 * What a dapp needs: the services' client, wallets, and the readers of addresses, dates and countries.
 * Heavier parts have entry points of their own: `/contracts`, `/holder`, `/prover` and `/react`.
 */
export type { CaseClient } from "./api/cases.js";
export { createClient } from "./api/client.js";
export type {
  ChainEvent,
  Client,
  ClientOptions,
  Connection,
  Eligibility,
  EligibilityOptions,
  ProofStatus,
  ProofSubmission,
  WaitOptions,
  WorkflowEvent,
} from "./api/client.js";
export type { FollowOptions } from "./api/polling.js";
export type { CallOptions, Query, Reply, RequestBody, Schemas } from "./api/routes.js";
export type { GetAccessToken, Service, ServiceName } from "./api/service.js";
export { COUNTRIES, countriesFromWords, countriesToWords, EEA, EU, parseCountries, parseCountry } from "./countries.js";
export type { Country, CountryWords } from "./countries.js";
export { bornBy, parseDate } from "./dates.js";
export { loadDeployment, type Artifact, type CircuitArtifacts, type Deployment } from "./deployment.js";
export { isProofmarkError } from "./errors.js";
export type { ErrorCodes, ErrorDetails, ErrorKind, ErrorOfKind, ProofmarkError } from "./errors.js";
export { toProofmarkError } from "./foreign-errors.js";
export type { Progress } from "./progress.js";
export { REASONS, type Reason } from "./reasons.js";
export { inputsHash, parseAddress, statementId, type Uint } from "./values.js";
export type { WalletOption } from "./wallet/discovery.js";
export type { Signer } from "./wallet/signer.js";
export { throwawayWallet, type ThrowawayOptions } from "./wallet/throwaway.js";
export { createWallet, type Wallet, type WalletOptions, type WalletState } from "./wallet/wallet.js";
