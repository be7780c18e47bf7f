import type { Reply } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { href, navigate } from "../route";
import { useStack } from "../stack";
import { Form, Input } from "../ui/forms";
import { Badge, Card, Facts, Notice, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { PagedTable, Table } from "../ui/tables";
import { Long, Time, words } from "../ui/values";

type Posting = Reply<"get", "/api/v1/statements">["statements"][number];

const POSTING: Record<string, (posting: Posting) => ReactNode> = {
  Route: ({ route }) => words(route),
  State: (posting) => {
    if (posting.struck) return <Badge tone="bad">Struck</Badge>;
    return posting.void ? <Badge tone="warn">Void</Badge> : <Badge tone="good">Stands</Badge>;
  },
  Batch: ({ batch_id: id }) => (id ? <Long value={id} to={href("batches", id)} /> : "None"),
  Posted: ({ posted_at }) => <Time at={posted_at} />,
};

export function Postings({ filter }: { filter: { circuit_id?: string; batch_id?: string } }): ReactNode {
  const { client } = useStack();
  return (
    <PagedTable
      name="Statements"
      load={async (query, signal) => {
        const page = await client.indexer.get("/api/v1/statements", { query: { ...query, ...filter }, signal });
        return { ...page, rows: page.statements };
      }}
      empty={
        <Empty title="No statements yet">
          <a href={href("verify")}>Submit a proof</a>, and it appears here.
        </Empty>
      }
      columns={{ Statement: ({ statement_id: id }) => <Long value={id} to={href("statements", id)} />, ...POSTING }}
    />
  );
}

export function Statements({ circuitId }: { circuitId?: string }): ReactNode {
  const lead = circuitId ? (
    <>
      Of circuit <Long value={circuitId} whole />
    </>
  ) : (
    "A statement is a circuit and its public inputs."
  );
  return (
    <Page title="Statements" lead={lead}>
      <Card title="Newest first">
        <Form inline kind="plain" submit="Open" onSubmit={(entries) => void navigate("statements", entries.text("id"))}>
          <Input label="Statement id" name="id" className="mono" placeholder="0x…" required />
        </Form>
        <Postings filter={{ circuit_id: circuitId }} />
      </Card>
    </Page>
  );
}

function yesOrNo(holds: boolean): ReactNode {
  return <Badge tone={holds ? "good" : "bad"}>{holds ? "Yes" : "No"}</Badge>;
}

export function Statement({ id }: { id: string }): ReactNode {
  const { client } = useStack();
  const query = useQuery(
    (signal) => client.indexer.get("/api/v1/statements/{statement_id}", { path: { statement_id: id }, signal }),
    [client, id],
    3000,
  );
  return (
    <Page title="Statement" lead={<Long value={id} whole />}>
      <Loaded query={query} what="the statement">
        {(statement) => (
          <>
            {statement.struck && (
              <Notice tone="bad">A challenge to this statement was upheld. Only a proof on chain restores it.</Notice>
            )}
            <Card title="What the registry answers">
              <Facts
                of={{
                  isVerified: yesOrNo(statement.verified),
                  isProved: yesOrNo(statement.proved),
                  isIncluded: yesOrNo(statement.included),
                  Circuit: <Long value={statement.circuit_id} to={href("circuits", statement.circuit_id)} />,
                  "Inputs hash": <Long value={statement.inputs_hash} />,
                  "Merkle path": statement.path && <Long value={`[${statement.path.join(",")}]`} />,
                }}
              />
            </Card>
            <Card title="Postings">
              <Table
                name="Postings"
                rows={statement.postings}
                columns={{ Transaction: ({ tx_hash }) => <Long value={tx_hash} />, ...POSTING }}
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
