import type { ReactNode } from "react";
import { Button } from "../ui/forms";
import { Card, Facts } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Loaded } from "../ui/states";
import { Tabs } from "../ui/Tabs";
import { countryName, Long, Time, words } from "../ui/values";
import { Credentials } from "./Credentials";
import { Decision, Recommendation } from "./Decision";
import { Evidence } from "./Evidence";
import { Reports } from "./Reports";
import { Requests } from "./Requests";
import { Sections } from "./Sections";
import { StaffPage, useStaff } from "./StaffPage";
import { type Case, nameOf, StatusBadge } from "./status";
import { AuditTrail, Timeline } from "./Timeline";

export function Workspace({ id }: { id: string }): ReactNode {
  return (
    <StaffPage title="Case" lead={<Long value={id} whole />}>
      <Desk id={id} />
    </StaffPage>
  );
}

function Desk({ id }: { id: string }): ReactNode {
  const { client } = useStaff();
  // Never refreshed unasked: a decision names the version on screen, and that must be one the reviewer has read.
  const query = useQuery((signal) => client.cases.get(id, { signal }), [client, id]);
  return (
    <Loaded query={query} what="the case" keep>
      {(found) => {
        const shared = { found, onChange: query.reload };
        return (
          <>
            <Applicant found={found} onReload={query.reload} />
            <div className="desk">
              <div className="stack wide">
                <Tabs
                  name="Parts of the case"
                  panels={{
                    Evidence: <Evidence {...shared} />,
                    Sections: <Sections {...shared} />,
                    Requests: <Requests {...shared} />,
                    Reports: <Reports {...shared} />,
                    Audit: <AuditTrail {...shared} />,
                  }}
                />
              </div>
              <div className="stack wide">
                <Recommendation {...shared} />
                <Decision {...shared} />
                <Credentials {...shared} />
                <Timeline caseId={id} />
              </div>
            </div>
          </>
        );
      }}
    </Loaded>
  );
}

function Applicant({ found, onReload }: { found: Case; onReload: () => void }): ReactNode {
  const identity = (found.sections.end_user_identity?.payload ?? {}) as Record<string, string | undefined>;
  const actions = (
    <div className="row">
      <StatusBadge status={found.current_status} />
      <Button onClick={onReload}>Reload case</Button>
    </div>
  );
  return (
    <Card title={nameOf(found)} actions={actions}>
      <Facts
        of={{
          Born: identity.date_of_birth ?? "Not given",
          Nationality: identity.nationality && countryName(identity.nationality),
          Residence: identity.country_of_residence && countryName(identity.country_of_residence),
          Consent: found.consent ? <Time at={found.consent.given_at} /> : "Not given",
          Priority: found.case_priority && words(found.case_priority),
          Programme: found.programme_name,
          Team: found.assigned_team,
        }}
      />
    </Card>
  );
}
