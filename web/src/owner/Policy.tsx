import { countriesFromWords, parseAddress } from "@proofmark/sdk";
import type { Chain, PolicyTerms } from "@proofmark/sdk/contracts";
import { type ReactNode, useState } from "react";
import { type Address, zeroAddress } from "viem";
import { href } from "../route";
import { useStack, useWalletState } from "../stack";
import { Act } from "../ui/dialogs";
import { Button, Form, Input } from "../ui/forms";
import { Badge, Card, Facts, Notice, Page } from "../ui/layout";
import { useAction, useQuery } from "../ui/query";
import { Loaded, Outcome } from "../ui/states";
import { countryName, duration, Long } from "../ui/values";
import { Connect } from "../wallet/WalletMenu";
import { useJoined, WithContract } from "./joined";
import { Passes } from "./Passes";
import { countriesOf, panelOf, type PolicyRecord } from "./terms";
import { TermsForm } from "./TermsForm";

export function Policy({ id }: { id: string }): ReactNode {
  const [joined] = useJoined();
  const enrol = !joined && (
    <a className="button" href={href("pass", id)}>
      Enrol under it
    </a>
  );
  return (
    <Page title={`Policy ${id}`} lead="Each change is a transaction that the owner's wallet signs." actions={enrol}>
      <WithContract>{(chain) => <Found chain={chain} id={id} />}</WithContract>
    </Page>
  );
}

interface PolicyProps {
  chain: Chain;
  id: bigint;
  policy: PolicyRecord;
  isOwner: boolean;
  onChange: () => void;
}

function Found({ chain, id }: { chain: Chain; id: string }): ReactNode {
  const { account, status } = useWalletState();
  const query = useQuery(() => chain.policyOf(id), [chain, id], 15_000);
  return (
    <Loaded query={query} what="the policy" keep>
      {(policy) => {
        const shared = { chain, id: BigInt(id), policy, isOwner: policy.owner === account, onChange: query.reload };
        return (
          <>
            {status !== "connected" && (
              <Card title="Connect the owner's wallet to make changes">
                <Connect />
              </Card>
            )}
            {status === "connected" && !shared.isOwner && (
              <Notice tone="info">Your wallet does not own this policy, so it can look but not make changes.</Notice>
            )}
            <Terms {...shared} />
            <Passes chain={chain} id={shared.id} epoch={policy.epoch} isOwner={shared.isOwner} />
            <Ownership {...shared} />
          </>
        );
      }}
    </Loaded>
  );
}

function Terms({ chain, id, policy: { terms, epoch }, isOwner, onChange }: PolicyProps): ReactNode {
  const { wallet } = useStack();
  const [editing, setEditing] = useState(false);
  const action = useAction();
  const countries = countriesFromWords(terms.countries);
  const panel = panelOf(terms);

  const change = async (next: PolicyTerms): Promise<void> => {
    await chain.setTerms(await wallet.signer(), id, next);
    setEditing(false);
    onChange();
  };
  const raise = async (): Promise<string> => {
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName: "bumpEpoch", args: [id] });
    onChange();
    return "The epoch is raised. Holders need a fresh proof.";
  };

  if (editing) {
    return (
      <Card title="Change the terms" actions={<Button onClick={() => setEditing(false)}>Cancel</Button>}>
        <TermsForm current={terms} submit="Save terms" onSubmit={change} />
      </Card>
    );
  }
  return (
    <Card title="Terms" actions={<Badge tone="info">Epoch {String(epoch)}</Badge>}>
      <Facts
        of={{
          Age: `${terms.minAge} or older`,
          "Holders from": countriesOf(terms),
          "A pass lasts": duration(terms.lifetime),
          Issuer: String(terms.issuerId),
          "Proofs are checked": terms.provedOnly ? "On chain" : "By the committee, or on chain",
          "Disclosure panel": panel ? <Long value={panel.x} /> : "None",
        }}
      />
      {countries.length > 4 && (
        <details>
          <summary>{terms.denyList ? "Denied" : "Allowed"} countries</summary>
          <p>{countries.map(countryName).sort().join(", ")}</p>
        </details>
      )}
      {isOwner && (
        <div className="row">
          <Button onClick={() => setEditing(true)}>Change terms</Button>
          <Act
            kind="danger"
            label="Raise the epoch"
            warning="Every pass under this policy ends at once."
            work={raise}
            action={action}
          />
        </div>
      )}
      <Outcome of={action} />
    </Card>
  );
}

function Ownership({ chain, id, policy: { owner, pendingOwner }, isOwner, onChange }: PolicyProps): ReactNode {
  const { wallet } = useStack();
  const { account } = useWalletState();
  const offered = pendingOwner !== zeroAddress;
  const offer = async (to: Address): Promise<void> => {
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName: "transferPolicy", args: [id, to] });
    onChange();
  };
  const accept = async (): Promise<void> => {
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName: "acceptPolicy", args: [id] });
    onChange();
  };
  return (
    <Card title="Ownership" actions={isOwner && <Badge tone="good">You own it</Badge>}>
      <Facts
        of={{ Owner: <Long value={owner} whole />, "Offered to": offered && <Long value={pendingOwner} whole /> }}
      />
      {pendingOwner === account && (
        <div className="row">
          <Act kind="primary" label="Accept ownership" work={accept} />
        </div>
      )}
      {isOwner && (
        <Form
          kind="plain"
          submit="Offer ownership"
          onSubmit={(entries) => offer(parseAddress(entries.text("address")))}
          beside={offered && <Act label="Withdraw the offer" work={() => offer(zeroAddress)} />}
        >
          <Input label="New owner" name="address" hint="Nothing changes until that address accepts." required />
        </Form>
      )}
    </Card>
  );
}
