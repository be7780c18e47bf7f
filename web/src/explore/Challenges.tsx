import type { ReactNode } from "react";
import { formatEther } from "viem";
import { href } from "../route";
import { useStack } from "../stack";
import { Badge, Card, Page } from "../ui/layout";
import { Empty } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { Long, Time, words } from "../ui/values";

const TONES = { open: "wait", dismissed: "good", upheld: "bad" } as const;

export function Challenges(): ReactNode {
  const { client } = useStack();
  return (
    <Page
      title="Challenges"
      lead="Anyone can dispute a statement. Unless it is proved on chain in time, it is struck and its signers are slashed."
    >
      <Card title="All challenges">
        <PagedTable
          name="Challenges"
          load={async (query, signal) => {
            const page = await client.indexer.get("/api/v1/challenges", { query, signal });
            return { ...page, rows: page.challenges };
          }}
          empty={<Empty title="No challenges">Nobody has disputed a statement in this registry.</Empty>}
          columns={{
            Statement: ({ statement_id: id }) => <Long value={id} to={href("statements", id)} />,
            State: ({ status }) => <Badge tone={TONES[status]}>{words(status)}</Badge>,
            Challenger: ({ challenger }) => <Long value={challenger} />,
            Bond: ({ bond }) => `${formatEther(BigInt(bond))} ETH`,
            "Answer by": ({ deadline }) => <Time at={deadline} />,
          }}
        />
      </Card>
    </Page>
  );
}
