import { isProofmarkError, type Progress } from "@proofmark/sdk";
import type { Chain } from "@proofmark/sdk/contracts";
import { type Application, type Credential, enroll, type HolderSecret, prepareEnrollment } from "@proofmark/sdk/holder";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useStack } from "../stack";
import { Button, Choice } from "../ui/forms";
import { useAction } from "../ui/query";
import { Outcome, Waiting } from "../ui/states";
import { Consent } from "./Consent";

const STAGES: Record<Progress["stage"], string> = {
  revocations: "Fetching the issuer's revocation list…",
  download: "Fetching the proving key, once only…",
  witness: "Preparing the proof on this device…",
  proof: "Proving on this device…",
  signature: "Confirm in your wallet…",
  sending: "Sending the proof…",
  confirming: "Waiting for a block…",
};

/** Until these stages, nothing has left the device and stopping is clean. */
const SENT: Progress["stage"][] = ["signature", "sending", "confirming"];

interface EnrolProps {
  chain: Chain;
  policyId: string;
  account: string;
  holder: HolderSecret;
  credential: Credential;
  label: string;
  beside: ReactNode;
  onEnrolled: () => void;
}

/** Prepare, show, and only on acceptance prove and send. */
export function Enrol({
  chain,
  policyId,
  account,
  holder,
  credential,
  label,
  beside,
  onEnrolled,
}: EnrolProps): ReactNode {
  const { client, wallet, prover, deployment } = useStack();
  const [offer, setOffer] = useState<{ application: Application; sponsored: boolean }>();
  const [selfPaid, setSelfPaid] = useState(false);
  const [progress, setProgress] = useState<Progress>();
  const action = useAction();
  const stop = useRef<AbortController>(null);
  useEffect(() => () => stop.current?.abort(), []);

  const watched = (
    work: (watch: { signal: AbortSignal; onProgress: typeof setProgress }) => Promise<unknown>,
  ): Promise<void> =>
    action.run(() => {
      const { signal } = (stop.current = new AbortController());
      return work({ signal, onProgress: setProgress }).finally(() => setProgress(undefined));
    });

  const prepare = (partial: boolean): Promise<void> =>
    watched(async (watch) => {
      const application = await prepareEnrollment({
        client,
        chain,
        policyId,
        wallet: account,
        holder,
        credential,
        partial,
        ...watch,
      });
      // A holder can always enrol unaided, so an attestor that is away only takes the free route with it.
      const sponsored =
        deployment.attestor_url !== undefined && (await client.isSponsored(policyId).catch(() => false));
      setOffer({ application, sponsored });
    });

  const accept = ({ application, sponsored }: NonNullable<typeof offer>): Promise<void> =>
    watched(async (watch) => {
      const route = sponsored && !selfPaid ? "relayed" : "direct";
      try {
        const { blockNumber } = await enroll({
          client,
          chain,
          signer: await wallet.signer(),
          prover,
          application,
          route,
          ...watch,
        });
        setOffer(undefined);
        return `Enrolled in block ${blockNumber}${route === "relayed" ? ", at no cost to you" : ""}.`;
      } catch (error) {
        if (isProofmarkError(error, "enrollment")) setOffer(undefined);
        throw error;
      } finally {
        onEnrolled();
      }
    });

  const decline = (): Promise<void> =>
    action.run(async () => {
      setOffer(undefined);
      return "Declined. No pass was made.";
    });

  if (!offer) {
    const partialPossible = isProofmarkError(action.error) && action.error.details.partial_possible;
    return (
      <>
        <Outcome of={action} />
        <div className="row">
          <Button kind="primary" during={action} onClick={() => prepare(false)}>
            {label}
          </Button>
          {partialPossible && <Button onClick={() => prepare(true)}>Claim only the part that I meet</Button>}
          {beside}
          <span className="quiet">You see what would be revealed before anything is proved.</span>
        </div>
      </>
    );
  }
  return (
    <>
      <Consent application={offer.application} />
      {offer.sponsored ? (
        <Choice checked={selfPaid} disabled={action.busy} onChange={(event) => setSelfPaid(event.target.checked)}>
          Send it myself and pay the gas. Otherwise you sign one message, and the attestor pays.
        </Choice>
      ) : (
        <p>No attestor offers to pay under this policy. Your wallet sends two transactions, and pays their gas.</p>
      )}
      {progress && (
        <div className="stack">
          <Waiting>{STAGES[progress.stage]}</Waiting>
          <progress aria-label={STAGES[progress.stage]} value={progress.fraction} />
        </div>
      )}
      <Outcome of={action} />
      <div className="row">
        <Button kind="primary" during={action} onClick={() => accept(offer)}>
          Accept and prove
        </Button>
        {!action.busy && <Button onClick={decline}>Decline</Button>}
        {progress && !SENT.includes(progress.stage) && <Button onClick={() => stop.current?.abort()}>Stop</Button>}
      </div>
    </>
  );
}
