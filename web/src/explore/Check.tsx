import { type Eligibility, parseAddress, type Reason, REASONS } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { navigate } from "../route";
import { useStack } from "../stack";
import { Form, Input } from "../ui/forms";
import { Badge, Bullets, Card, Facts, Notice, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { count, Long, Time, words } from "../ui/values";

const REFRESH_MS = 3000;

export function VerdictBadge({ eligible, reasons }: Pick<Eligibility, "eligible" | "reasons">): ReactNode {
  return eligible ? <Badge tone="good">Eligible</Badge> : <Badge tone="bad">{reasons.map(words).join(", ")}</Badge>;
}

export function Check({ policy, address }: { policy?: string; address?: string }): ReactNode {
  const { deployment } = useStack();
  return (
    <Page title="Check an address" lead="The same answer that a contract gets, from the indexer's mirror of the chain.">
      <Card title="Question">
        <Form
          inline
          submit="Check"
          onSubmit={(entries) => void navigate("check", entries.text("policy"), parseAddress(entries.text("address")))}
        >
          <Input
            label="Wallet address"
            name="address"
            className="mono"
            placeholder="0x…"
            defaultValue={address}
            required
          />
          <Input
            label="Policy"
            name="policy"
            type="number"
            min={1}
            defaultValue={policy ?? deployment.policy_id ?? 1}
            required
          />
        </Form>
      </Card>
      <Card title="Answer">
        {policy && address ? (
          <Answer policy={policy} address={address} />
        ) : (
          <Empty title="Nothing asked yet">Enter an address above.</Empty>
        )}
      </Card>
    </Page>
  );
}

function flag(holds: boolean, override: string | null | undefined): ReactNode {
  return (
    <>
      <Badge tone={holds ? "good" : "bad"}>{holds ? "Holds" : "Does not hold"}</Badge>
      {override && <p className="small">{words(override)} by the policy's owner</p>}
    </>
  );
}

function Answer({ policy, address }: { policy: string; address: string }): ReactNode {
  const { client } = useStack();
  const query = useQuery(
    (signal) => client.eligibility(policy, address, { signal }),
    [client, policy, address],
    REFRESH_MS,
  );
  return (
    <Loaded query={query} what="the answer">
      {(answer) => (
        <>
          <Notice tone={answer.eligible ? "good" : "bad"} role="status">
            <strong className="verdict">{answer.eligible ? "Eligible" : "Not eligible"}</strong>
            <Bullets of={answer.reasons.map((reason) => REASONS[reason as Reason] ?? words(reason))} />
          </Notice>
          <Facts
            of={{
              Wallet: <Long value={answer.address} />,
              Age: flag(answer.age_ok, answer.owner_overrides.age),
              [words(answer.country_kind ?? "country")]: flag(answer.country_ok, answer.owner_overrides.country),
              Expires: answer.expires_at && <Time at={answer.expires_at} />,
              Policy: `${answer.policy_id}, in epoch ${answer.epoch}`,
              "As of block": count(answer.block.number),
            }}
          />
        </>
      )}
    </Loaded>
  );
}
