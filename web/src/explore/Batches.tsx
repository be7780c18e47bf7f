import type { ReactNode } from "react";
import { href } from "../route";
import { useStack } from "../stack";
import { Card, Facts, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { count, Long, Time, words } from "../ui/values";
import { Postings } from "./Statements";

export function Batches(): ReactNode {
  const { client } = useStack();
  return (
    <Page title="Batches" lead="The committee signs statements in batches, each posted in one transaction.">
      <Card title="Newest first">
        <PagedTable
          name="Batches"
          load={async (query, signal) => {
            const page = await client.indexer.get("/api/v1/batches", { query, signal });
            return { ...page, rows: page.batches };
          }}
          empty={<Empty title="No batches yet">The first is posted soon after a proof is submitted.</Empty>}
          columns={{
            Batch: ({ batch_id: id }) => <Long value={id} to={href("batches", id)} />,
            Route: (batch) => words(batch.route),
            Statements: (batch) => count(batch.statement_count),
            Signers: (batch) => batch.signers.length,
            Posted: (batch) => <Time at={batch.posted_at} />,
          }}
        />
      </Card>
    </Page>
  );
}

export function Batch({ id }: { id: string }): ReactNode {
  const { client } = useStack();
  const query = useQuery(
    (signal) => client.indexer.get("/api/v1/batches/{batch_id}", { path: { batch_id: id }, signal }),
    [client, id],
  );
  return (
    <Page title="Batch" lead={<Long value={id} whole />}>
      <Loaded query={query} what="the batch">
        {(batch) => (
          <>
            <Card title="As posted">
              <Facts
                of={{
                  Route: words(batch.route),
                  Epoch: batch.epoch,
                  Posted: <Time at={batch.posted_at} />,
                  "Open to challenge until": <Time at={batch.challengeable_until} />,
                  Root: <Long value={batch.root} />,
                  Transaction: <Long value={batch.tx_hash} />,
                  "Signed by": batch.signers.map((signer) => <Long key={signer} value={signer} />),
                }}
              />
            </Card>
            <Card title={count(batch.statement_count, "statement")}>
              <Postings filter={{ batch_id: id }} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
