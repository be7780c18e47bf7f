import type { Chain } from "@proofmark/sdk/contracts";
import { type ReactNode, useState } from "react";
import type { Address } from "viem";
import { TermsSentence } from "../owner/terms";
import { href, navigate } from "../route";
import { useChain, useStack, useWalletState } from "../stack";
import { Act } from "../ui/dialogs";
import { Button, Form, Input } from "../ui/forms";
import { Badge, Card, Facts, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { Long } from "../ui/values";
import { Connect } from "../wallet/WalletMenu";
import { Apply } from "./Apply";
import { CredentialFacts, Import } from "./Device";
import { Enrol } from "./Enrol";
import { PassCard } from "./PassCard";
import { type Holdings, WithHoldings } from "./vault";

const REFRESH_MS = 5000;

export function MyPass({ policy }: { policy?: string }): ReactNode {
  const { deployment } = useStack();
  const { status, account } = useWalletState();
  const chain = useChain();
  const policyId = policy ?? String(deployment.policy_id ?? 1);
  const connected = status === "connected" ? account : undefined;
  return (
    <Page
      title="My pass"
      lead="Show that you are old enough and from an allowed country, without showing your birth date or country."
    >
      <WithHoldings>
        {(holdings) => (
          <>
            <div className={holdings.credential && connected ? "columns" : "stack wide"}>
              <Card title="1. Wallet" actions={connected && <Badge tone="good">Connected</Badge>}>
                {connected && (
                  <>
                    <Facts of={{ "The pass goes to": <Long value={connected} /> }} />
                    <p className="quiet">The address is public, and so is its pass.</p>
                  </>
                )}
                <Connect />
              </Card>
              <CredentialStep holdings={holdings} />
            </div>
            <Card title="3. Pass" actions={<PolicyChoice policyId={policyId} />}>
              {chain && connected ? (
                <PassStep key={connected} {...{ chain, policyId, holdings }} account={connected} />
              ) : (
                <Empty title="No wallet yet">Connect one to see its pass.</Empty>
              )}
            </Card>
          </>
        )}
      </WithHoldings>
    </Page>
  );
}

function CredentialStep({ holdings }: { holdings: Holdings }): ReactNode {
  const { deployment } = useStack();
  const { credential, notes } = holdings;
  /** The credential that the holder has asked to replace. */
  const [replacing, setReplacing] = useState<bigint>();
  const settled = credential && credential.claims.serial !== replacing && !notes.case;
  return (
    <Card title="2. Credential" actions={credential && <Badge tone="good">On this device</Badge>}>
      {credential && <CredentialFacts credential={credential} />}
      {settled ? (
        <div className="row">
          <a href={href("device")}>Back it up</a>
          <Button className="link" onClick={() => setReplacing(credential.claims.serial)}>
            Get a new one
          </Button>
        </div>
      ) : (
        <>
          {deployment.issuer_url !== undefined && <Apply holdings={holdings} />}
          <details open={deployment.issuer_url === undefined}>
            <summary>I already have a credential file</summary>
            <Import {...holdings} />
          </details>
        </>
      )}
    </Card>
  );
}

function PolicyChoice({ policyId }: { policyId: string }): ReactNode {
  return (
    <div className="compact">
      <Form inline kind="plain" submit="Show" onSubmit={(entries) => void navigate("pass", entries.text("policy"))}>
        <Input label="Policy" name="policy" type="number" min={1} defaultValue={policyId} required />
      </Form>
    </div>
  );
}

interface PassStepProps {
  chain: Chain;
  policyId: string;
  account: Address;
  holdings: Holdings;
}

function PassStep({ chain, policyId, account, holdings: { holder, credential } }: PassStepProps): ReactNode {
  const { wallet } = useStack();
  const policy = useQuery(() => chain.policyOf(policyId), [chain, policyId], REFRESH_MS);
  const pass = useQuery(() => chain.passOf(policyId, account), [chain, policyId, account], REFRESH_MS);
  const hasPass = pass.data !== undefined && !pass.data.reasons.includes("no_pass");
  const burn = async (): Promise<void> => {
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName: "burn", args: [BigInt(policyId)] });
    pass.reload();
  };
  return (
    <Loaded query={policy} what="the policy" keep>
      {({ terms }) => (
        <>
          <Loaded query={pass} what="your pass">
            {(found) =>
              hasPass ? (
                <PassCard {...{ policyId, account, terms }} pass={found} />
              ) : (
                <Empty title={`No pass under policy ${policyId} yet`}>
                  <TermsSentence terms={terms} />
                </Empty>
              )
            }
          </Loaded>
          {holder && credential ? (
            <Enrol
              key={credential.claims.serial}
              {...{ chain, policyId, account, holder, credential }}
              label={hasPass ? "Renew" : "Enrol"}
              onEnrolled={pass.reload}
              beside={
                hasPass && (
                  <Act
                    label="Burn pass"
                    warning="The pass ends. This costs gas, and its history stays on chain."
                    work={burn}
                  />
                )
              }
            />
          ) : (
            <p className="quiet">You can enrol once this device has a credential.</p>
          )}
        </>
      )}
    </Loaded>
  );
}
