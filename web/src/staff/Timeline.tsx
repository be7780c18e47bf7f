import type { WorkflowEvent } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import { Badge, Card, Notice } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Loaded } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { count, Time, words } from "../ui/values";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

const REFRESH_MS = 1500;

export function Timeline({ caseId }: { caseId: string }): ReactNode {
  const { client } = useStaff();
  const [events, setEvents] = useState<WorkflowEvent[]>([]);
  const newest = events[0]?.id;
  // Polled here rather than followed through the SDK, which would retry quietly while this said "Live".
  const news = useQuery(
    async (signal) => {
      const query = { kyc_case_id: caseId, after_id: newest };
      const page = await client.issuer.get("/api/v1/workflow/events", { query, signal });
      if (!signal.aborted && page.events.length > 0) setEvents([...page.events.toReversed(), ...events]);
      return page;
    },
    [client, caseId, newest],
    REFRESH_MS,
  );

  const badge = news.error === undefined ? <Badge tone="good">Live</Badge> : <Badge tone="bad">Interrupted</Badge>;
  return (
    <Card title="Timeline" actions={badge}>
      {(news.error !== undefined || events.length === 0) && (
        <Loaded query={news} what="the timeline">
          {() => null}
        </Loaded>
      )}
      <div className="timeline" role="log" aria-label="Events, newest first" tabIndex={0}>
        <ol>
          {events.map(({ id, message, level, timestamp }) => (
            <li key={id}>
              {message} {level === "warning" && <Badge tone="warn">Warning</Badge>}
              <Time at={timestamp} />
            </li>
          ))}
        </ol>
      </div>
    </Card>
  );
}

export function AuditTrail({ found: { kyc_case_id: id } }: CaseProps): ReactNode {
  const { client } = useStaff();
  const [chain, setChain] = useState<{ verified: boolean; length: number }>();
  return (
    <Card title="Audit trail">
      {chain && (
        <Notice tone={chain.verified ? "good" : "bad"}>
          {chain.verified
            ? `The issuer has verified all ${count(chain.length, "link")} of the hash chain.`
            : "The hash chain is broken."}
        </Notice>
      )}
      <PagedTable
        name="Audit trail"
        refreshMs={30_000}
        load={async ({ cursor = "0", limit }, signal) => {
          const trail = await client.cases.auditTrail(id, { after_sequence: Number(cursor), limit }, { signal });
          setChain(trail);
          const last = trail.entries.at(-1)?.sequence ?? trail.length;
          return { rows: trail.entries, next_cursor: last < trail.length ? String(last) : undefined };
        }}
        columns={{
          Step: (entry) => `${entry.sequence}. ${words(entry.action)}`,
          By: (entry) => <bdi>{entry.actor}</bdi>,
          When: (entry) => <Time at={entry.timestamp} />,
        }}
      />
    </Card>
  );
}
