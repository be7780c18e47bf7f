import { isAddressEqual, parseEventLogs, type ContractFunctionArgs, type Hex, type TransactionReceipt } from "viem";
import type { Client } from "../api/client.js";
import { persistently } from "../api/polling.js";
import type { Chain, Pass } from "../chain/chain.js";
import { failure } from "../errors.js";
import { toProofmarkError, translating } from "../foreign-errors.js";
import type { Watchable } from "../progress.js";
import type { Proof, Prover } from "../prover/prover.js";
import { sleep, throwIfAborted, within } from "../waiting.js";
import { requireChain, type Signer } from "../wallet/signer.js";
import type { Application } from "./application.js";

export interface EnrollOptions extends Watchable {
  /** Its attestor relays. The direct route needs none. */
  client?: Client;
  chain: Chain;
  /** Of the wallet that the application names. */
  signer: Signer;
  prover: Prover;
  application: Application;
  /** `relayed`, the default, costs the wallet a signature. `direct` costs it two transactions, and trusts no attestor. */
  route?: "relayed" | "direct";
}

export interface Enrolled {
  statementId: Hex;
  txHash: Hex;
  /** Give it to the indexer as `minBlock`. */
  blockNumber: bigint;
  pass: Pass;
}

type Inputs = ContractFunctionArgs<Chain["eligibility"]["abi"], "nonpayable", "enroll">[1];

/** The contract takes a proof for an hour, so a consent is of no use for longer. */
const PROOF_SECONDS = 3600;
const RELAY_TIMEOUT_MS = 600_000;
/** What the contract says when the world has moved on since `prepareEnrollment`. */
const STALE = ["WrongInput", "RootNotAccepted", "ProofTooOld", "ProofNotNewer", "AlreadyExpired", "ExpiryTooLate"];
/** The registry is asked last, so these mean that all else is in order. */
const LACKS_ONLY_THE_PROOF = ["NotVerified", "NotProved"];

const CONSENT = [
  { name: "policyId", type: "uint256" },
  { name: "account", type: "address" },
  { name: "statementId", type: "bytes32" },
  { name: "nonce", type: "uint256" },
  { name: "deadline", type: "uint256" },
] as const;

/** A declined prompt should not cost a second proof. */
const proofs = new WeakMap<Application, Proof>();

/** Proves an application that the holder has accepted, and records it. From here on, its statement is public. */
export function enroll(options: EnrollOptions): Promise<Enrolled> {
  return translating(async () => {
    const { chain, signer, prover, application, route = "relayed", onProgress, signal } = options;
    const { policyId, statement, statementId } = application;
    throwIfAborted(signal);
    if (!isAddressEqual(signer.account.address, statement.wallet)) {
      const message = `The application is for ${statement.wallet}, but the wallet has changed account.`;
      throw failure("wallet", "wrong_account", message);
    }
    await requireChain(signer, chain.id);
    const relayer = route === "direct" ? undefined : await sponsor(options);
    const isRecorded = await rehearse(options);

    const proof = proofs.get(application) ?? (await prover.prove(application, { onProgress, signal }));
    proofs.set(application, proof);
    throwIfAborted(signal);
    const receipt = await (relayer ? relay(relayer, proof, options) : sendDirect(proof, isRecorded, options));

    // An attestor's word is not enough: the contract must have logged this very statement.
    const logs = receipt.logs.filter((log) => isAddressEqual(log.address, chain.eligibility.address));
    const events = parseEventLogs({ abi: chain.eligibility.abi, eventName: "Enrolled", logs });
    if (!events.some((event) => event.args.statementId === statementId)) {
      throw failure("enrollment", "failed", `Transaction ${receipt.transactionHash} did not enrol this wallet.`);
    }
    const pass = await chain.passOf(policyId, statement.wallet);
    return { statementId, txHash: receipt.transactionHash, blockNumber: receipt.blockNumber, pass };
  });
}

async function sponsor({ client, application, signal }: EnrollOptions): Promise<Client> {
  if (!client) throw failure("setup", "service_unavailable", "Relaying needs a client. Give one, or enrol directly.");
  if (await client.isSponsored(application.policyId, { signal })) return client;
  throw failure("service", "policy_not_sponsored", "The attestor does not pay for this policy. Enrol directly.");
}

/** Lets the contract judge the inputs before any proving or gas. Returns whether the registry has the statement. */
async function rehearse({ chain, application }: EnrollOptions): Promise<boolean> {
  try {
    const account = application.statement.wallet;
    await chain.client.simulateContract({ ...enrollCall(chain, application), account, blockTag: "pending" });
    return true;
  } catch (cause) {
    const error = toProofmarkError(cause);
    const { reason = "" } = error.details;
    // A node may rehearse at the time of its last block, which on an idle chain is long past.
    if (LACKS_ONLY_THE_PROOF.includes(reason) || reason === "ProofFromFuture") return false;
    const members = { cause, details: { reason } };
    if (reason === "NullifierRevoked") {
      throw failure("enrollment", "barred", "The policy's owner has revoked this holder's pass.", members);
    }
    if (!STALE.includes(reason)) throw error;
    const message = "This application is used, too old, or for terms that have changed. Prepare a new one.";
    throw failure("enrollment", "stale_application", message, members);
  }
}

async function relay(client: Client, proof: Proof, options: EnrollOptions): Promise<TransactionReceipt> {
  const { chain, signer, application, onProgress, signal } = options;
  const { policyId, statementId, statement } = application;
  const { nonce } = await chain.proofRequest(policyId, statement.wallet);
  const deadline = BigInt(statement.provedAt + PROOF_SECONDS);
  onProgress?.({ stage: "signature" });
  await requireChain(signer, chain.id);
  const signature = await signer.signTypedData({
    domain: { name: "Eligibility", version: "1", chainId: chain.id, verifyingContract: chain.eligibility.address },
    types: { Consent: CONSENT },
    primaryType: "Consent",
    message: { policyId, account: statement.wallet, statementId, nonce, deadline },
  });

  onProgress?.({ stage: "sending" });
  const body = {
    policy_id: policyId.toString(),
    proof: proof.proof,
    public_inputs: proof.publicSignals,
    deadline: deadline.toString(),
    signature: withLegacyParity(signature),
  };
  let report = await client.attestor.post("/api/v1/enrollments", { body, query: { wait: 0 }, signal });
  onProgress?.({ stage: "confirming" });
  const txHash = await within(RELAY_TIMEOUT_MS, signal, async (signal) => {
    const request = { path: { statement_id: statementId }, query: { wait: 25 }, signal };
    while (report.status !== "failed" && (report.status === "queued" || !report.tx_hash)) {
      await sleep(100, signal);
      report = await persistently(() => client.attestor.get("/api/v1/enrollments/{statement_id}", request), signal);
    }
    if (report.status !== "failed") return report.tx_hash as Hex;
    const message = `The attestor could not enrol the wallet: ${report.failure?.message}`;
    throw failure("enrollment", "failed", message, { details: { reason: report.failure?.code } });
  });
  return chain.receipt(txHash);
}

async function sendDirect(proof: Proof, isRecorded: boolean, options: EnrollOptions): Promise<TransactionReceipt> {
  const { chain, signer, application, onProgress, signal } = options;
  const onSent = () => onProgress?.({ stage: "confirming" });
  const call = enrollCall(chain, application);
  if (!isRecorded) {
    onProgress?.({ stage: "signature" });
    const args = [application.circuitId, evmWords(proof), call.args[1]] as const;
    await chain.send(signer, { ...chain.registry, functionName: "prove", args }, { onSent });
    throwIfAborted(signal);
  }
  onProgress?.({ stage: "signature" });
  return chain.send(signer, call, { onSent });
}

function enrollCall(chain: Chain, { policyId, inputs }: Application) {
  const values = inputs.map(({ value }) => value) as unknown as Inputs;
  return { ...chain.eligibility, functionName: "enroll", args: [policyId, values] } as const;
}

/** The EVM takes the halves of each coordinate of B in the order opposite to snarkjs's. */
function evmWords({ proof: { pi_a: a, pi_b: b, pi_c: c } }: Proof) {
  const word = BigInt;
  const [[bx0, bx1], [by0, by1]] = b;
  return [word(a[0]), word(a[1]), word(bx1), word(bx0), word(by1), word(by0), word(c[0]), word(c[1])] as const;
}

/** Some hardware wallets end a signature with 0 or 1, and the contract takes only 27 or 28. */
function withLegacyParity(signature: Hex): Hex {
  return signature.replace(/^(0x[\da-f]{128})0([01])$/i, (_, rs, parity) => rs + (parity === "0" ? "1b" : "1c")) as Hex;
}
