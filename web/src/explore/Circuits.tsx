import type { ReactNode } from "react";
import { href } from "../route";
import { useStack } from "../stack";
import { Badge, Card, Page } from "../ui/layout";
import { Empty } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { count, Long } from "../ui/values";

export function Circuits(): ReactNode {
  const { client, deployment } = useStack();
  return (
    <Page title="Circuits" lead="A circuit is a verification key. Open one to see its statements.">
      <Card title="In the registry">
        <PagedTable
          name="Circuits"
          load={async (query, signal) => {
            const page = await client.indexer.get("/api/v1/circuits", { query, signal });
            return { ...page, rows: page.circuits };
          }}
          empty={<Empty title="No circuits yet">One is registered with its first proof.</Empty>}
          columns={{
            Circuit: ({ circuit_id: id }) => (
              <>
                <Long value={id} to={href("circuits", id)} />
                {id === deployment.circuit_id && <p className="quiet small">Eligibility</p>}
              </>
            ),
            System: (circuit) => circuit.system,
            "Checkable on chain": ({ input_count: inputs }) =>
              typeof inputs === "number" ? `Yes, ${count(inputs, "input")}` : "No",
            State: ({ retired }) => (retired ? <Badge tone="warn">Retired</Badge> : <Badge tone="good">Open</Badge>),
            Block: (circuit) => count(circuit.block_number),
          }}
        />
      </Card>
    </Page>
  );
}
