import { parseAddress, REASONS } from "@proofmark/sdk";
import type { Chain } from "@proofmark/sdk/contracts";
import { type ReactNode, useState } from "react";
import { zeroAddress } from "viem";
import { VerdictBadge } from "../explore/Check";
import { useStack } from "../stack";
import { Act, Dialog } from "../ui/dialogs";
import { Button, type Entries, Form, Input, Select } from "../ui/forms";
import { Badge, Bullets, Card, Facts } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { Long, shorten, Time } from "../ui/values";
import { useJoined } from "./joined";

/** In the order of the contract's `Flag` and `Override`. */
const FLAGS = ["Age", "Country"] as const;
const OVERRIDES = ["As proved", "Granted", "Denied"] as const;

interface PassesProps {
  chain: Chain;
  id: bigint;
  epoch: bigint;
  isOwner: boolean;
}

export function Passes({ chain, id, epoch, isOwner }: PassesProps): ReactNode {
  const { client, deployment } = useStack();
  const [joined] = useJoined();
  const [nullifier, setNullifier] = useState<bigint>();

  // A ban outlives the pass, so a holder who has burned theirs can be found only by nullifier.
  const find = async (entries: Entries): Promise<void> => {
    const text = entries.text("address");
    if (/^\d{1,77}$/.test(text)) return setNullifier(BigInt(text));
    const pass = await chain.passOf(id, parseAddress(text));
    if (pass.reasons.includes("no_pass")) throw new Error(REASONS.no_pass);
    setNullifier(pass.nullifier);
  };
  return (
    <Card title="Passes">
      <Form inline kind="plain" submit="Find" onSubmit={find}>
        <Input label="Wallet or nullifier" name="address" required />
      </Form>
      {!joined && deployment.indexer_url !== undefined && (
        <PagedTable
          key={epoch}
          name="Passes"
          load={async (query, signal) => {
            const page = await client.indexer.get("/api/v1/policies/{id}/passes", { path: { id }, query, signal });
            return { ...page, rows: page.passes };
          }}
          empty={<Empty title="No passes yet">They appear here as holders enrol.</Empty>}
          columns={{
            Wallet: (pass) => <Long value={pass.address} />,
            Verdict: (pass) => <VerdictBadge {...pass} />,
            Expires: (pass) => pass.expires_at && <Time at={pass.expires_at} />,
            Holder: (pass) => (
              <Button
                className="link"
                aria-label={`Open ${shorten(pass.address)}`}
                onClick={() => setNullifier(BigInt(pass.nullifier))}
              >
                Open
              </Button>
            ),
          }}
        />
      )}
      {nullifier !== undefined && (
        <Dialog title="Holder" onClose={() => setNullifier(undefined)}>
          <Holder {...{ chain, id, nullifier, isOwner }} />
        </Dialog>
      )}
    </Card>
  );
}

function Holder({ chain, id, nullifier, isOwner }: Omit<PassesProps, "epoch"> & { nullifier: bigint }): ReactNode {
  const { wallet } = useStack();
  const query = useQuery(async () => {
    const standing = await chain.client.readContract({
      ...chain.eligibility,
      functionName: "standingOf",
      args: [id, nullifier],
    });
    return {
      ...standing,
      pass: standing.account === zeroAddress ? undefined : await chain.passOf(id, standing.account),
    };
  }, [chain, id, nullifier]);

  const bar = async (functionName: "revoke" | "reinstate"): Promise<void> => {
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName, args: [id, nullifier] });
    query.reload();
  };
  const override = async (entries: Entries): Promise<void> => {
    const args = [id, nullifier, Number(entries.text("flag")), Number(entries.text("value"))] as const;
    await chain.send(await wallet.signer(), { ...chain.eligibility, functionName: "setOverride", args });
    query.reload();
  };
  const numbered = (labels: readonly string[]): [string, string][] =>
    labels.map((label, index) => [String(index), label]);

  return (
    <Loaded query={query} what="the holder">
      {({ account, revoked, ageOverride, countryOverride, pass }) => (
        <>
          <Facts
            of={{
              Nullifier: <Long value={nullifier} />,
              Wallet: pass ? <Long value={account} /> : "None has its pass",
              Verdict: pass && (
                <Badge tone={pass.eligible ? "good" : "bad"}>{pass.eligible ? "Eligible" : "Not eligible"}</Badge>
              ),
              Barred: revoked ? "Yes" : "No",
              "Age flag": OVERRIDES[ageOverride],
              "Country flag": OVERRIDES[countryOverride],
            }}
          />
          <Bullets of={pass?.reasons.map((reason) => REASONS[reason]) ?? []} />
          {isOwner && (
            <>
              <div className="row">
                <Act
                  kind={revoked ? "plain" : "danger"}
                  label={revoked ? "Reinstate" : "Revoke"}
                  work={() => bar(revoked ? "reinstate" : "revoke")}
                />
                <span className="quiet">A revoked holder cannot enrol again, from any wallet.</span>
              </div>
              <Form inline kind="plain" submit="Set flag" onSubmit={override}>
                <Select label="Flag" name="flag" options={numbered(FLAGS)} />
                <Select label="Your word" name="value" options={numbered(OVERRIDES)} />
              </Form>
              <p className="quiet small">
                It is reported as your word, not as proof. A grant lapses with the epoch; a denial does not.
              </p>
            </>
          )}
        </>
      )}
    </Loaded>
  );
}
