import type { Chain } from "@proofmark/sdk/contracts";
import type { ReactNode } from "react";
import { href, navigate } from "../route";
import { useStack, useWalletState } from "../stack";
import { Badge, Card, Page } from "../ui/layout";
import { Empty } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { duration, Long } from "../ui/values";
import { Connect } from "../wallet/WalletMenu";
import { WithContract } from "./joined";
import { countriesOf, type PolicyRecord } from "./terms";
import { TermsForm } from "./TermsForm";

/** Newest first, from the contract itself, so that it also works on one that no indexer follows. */
async function policiesOf(
  chain: Chain,
  { cursor, limit }: { cursor?: string; limit: number },
): Promise<{ rows: (PolicyRecord & { id: number })[]; next_cursor?: string }> {
  const first = Number(
    cursor ?? (await chain.client.readContract({ ...chain.eligibility, functionName: "policyCount" })),
  );
  const ids = Array.from({ length: Math.min(first, limit) }, (_, index) => first - index);
  const rows = await Promise.all(
    ids.map(async (id) => ({
      id,
      ...(await chain.client.readContract({ ...chain.eligibility, functionName: "policyOf", args: [BigInt(id)] })),
    })),
  );
  return { rows, next_cursor: first > limit ? String(first - limit) : undefined };
}

export function Policies(): ReactNode {
  const { account } = useWalletState();
  const create = (
    <a className="button primary" href={href("policies", "new")}>
      New policy
    </a>
  );
  return (
    <Page
      title="Policies"
      lead="A policy says who gets a pass. Anyone can create one, and then owns it."
      actions={create}
    >
      <WithContract>
        {(chain) => (
          <Card title="Newest first">
            <PagedTable
              name="Policies"
              refreshMs={30_000}
              load={(query) => policiesOf(chain, query)}
              empty={<Empty title="No policies yet">Create the first.</Empty>}
              columns={{
                Policy: ({ id }) => <a href={href("policies", id)}>Policy {id}</a>,
                Age: ({ terms }) => `${terms.minAge} or older`,
                From: ({ terms }) => countriesOf(terms),
                "A pass lasts": ({ terms }) => duration(terms.lifetime),
                Epoch: ({ epoch }) => String(epoch),
                Owner: ({ owner }) => (owner === account ? <Badge tone="good">You</Badge> : <Long value={owner} />),
              }}
            />
          </Card>
        )}
      </WithContract>
    </Page>
  );
}

export function NewPolicy(): ReactNode {
  const { wallet } = useStack();
  return (
    <Page title="New policy" lead="Your wallet signs one transaction, and owns the policy.">
      <WithContract>
        {(chain) => (
          <Card title="Terms">
            <Connect />
            <TermsForm
              submit="Create policy"
              onSubmit={async (terms) =>
                navigate("policies", (await chain.createPolicy(await wallet.signer(), terms)).policyId)
              }
            />
          </Card>
        )}
      </WithContract>
    </Page>
  );
}
