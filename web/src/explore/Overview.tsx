import type { ReactNode } from "react";
import { href } from "../route";
import { useStack } from "../stack";
import { Badge, Card, Facts, Notice, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded, Problem } from "../ui/states";
import { count, Long, words } from "../ui/values";
import { gasSaved } from "./gas";
import { COMPACT, GasChart } from "./GasChart";

const DAYS = 30;
const REFRESH_MS = 5000;

export function Overview(): ReactNode {
  const start = (
    <a className="button primary" href={href("pass")}>
      Get a pass
    </a>
  );
  return (
    <Page
      title="Overview"
      lead="Proofs are verified once, off chain. Any contract can then read the result."
      actions={start}
    >
      <Savings />
      <div className="columns">
        <Health />
        <Registry />
      </div>
    </Page>
  );
}

function Savings(): ReactNode {
  const { client } = useStack();
  const query = useQuery(
    (signal) => client.indexer.get("/api/v1/stats/daily", { query: { days: DAYS }, signal }),
    [client],
    30_000,
  );
  return (
    <Card title={`Gas saved in the last ${DAYS} days`}>
      <Loaded query={query} what="the figures">
        {({ days }) => {
          const sum = (of: (day: (typeof days)[number]) => number): number =>
            days.reduce((total, day) => total + of(day), 0);
          return (
            <>
              <div className="figures">
                <Facts
                  of={{
                    "Gas saved, estimated": COMPACT.format(sum(gasSaved)),
                    "Statements attested": count(sum((day) => day.stored + day.rooted)),
                    Batches: count(sum((day) => day.batches)),
                    "Proved on chain": count(sum((day) => day.proved)),
                  }}
                />
              </div>
              <GasChart days={days} />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Health(): ReactNode {
  const { client } = useStack();
  const health = useQuery((signal) => client.checkConnection({ signal }), [client], REFRESH_MS);
  return (
    <Card title="Services">
      <Loaded query={health} what="the services' health">
        {({ services }) =>
          services.length === 0 ? (
            <Empty title="No services">This deployment names none.</Empty>
          ) : (
            <ul className="lines">
              {services.map(({ service, ok, error }) => (
                <li key={service}>
                  {words(service)}
                  <Badge tone={ok ? "good" : "bad"}>{ok ? "Ready" : "Not ready"}</Badge>
                  {error && <Problem error={error} />}
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      {client.indexer.url !== undefined && <Lag />}
    </Card>
  );
}

function Lag(): ReactNode {
  const { client } = useStack();
  const status = useQuery((signal) => client.indexer.get("/api/v1/status", { signal }), [client], REFRESH_MS);
  return (
    <Loaded query={status} what="the indexer's lag">
      {({ block, lag, problem }) => (
        <>
          {problem && <Notice tone="warn">{problem.message}</Notice>}
          <Facts
            of={{
              "Indexed to block": block ? count(block.number) : "None yet",
              Lag: typeof lag === "number" ? count(lag, "block") : "Unknown",
            }}
          />
        </>
      )}
    </Loaded>
  );
}

function Registry(): ReactNode {
  const { client, deployment } = useStack();
  const query = useQuery((signal) => client.indexer.get("/api/v1/committee", { signal }), [client], 30_000);
  return (
    <Card title="Whom you trust">
      <Loaded query={query} what="the committee">
        {({ threshold, members, epoch, owner }) => (
          <Facts
            of={{
              Committee: `${threshold} of ${members.filter(({ active }) => active).length} must sign`,
              "Registry epoch": epoch,
              Registry: <Long value={deployment.registry} />,
              "Registry owner": owner && <Long value={owner} />,
              Eligibility: <Long value={deployment.eligibility} />,
              Circuit: <Long value={deployment.circuit_id} to={href("circuits", deployment.circuit_id)} />,
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}
