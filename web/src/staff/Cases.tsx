import { type ReactNode, useState } from "react";
import { href } from "../route";
import { Select } from "../ui/forms";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { PagedTable } from "../ui/tables";
import { Long, optionsOf, Time, words } from "../ui/values";
import { StaffPage, useStaff } from "./StaffPage";
import { type CaseStatus, nameOf, STATUS_TONES, StatusBadge } from "./status";

export function Cases(): ReactNode {
  return (
    <StaffPage title="Cases" lead="Evidence is gathered, a person decides, and approval yields a credential.">
      <List />
    </StaffPage>
  );
}

function List(): ReactNode {
  const { client } = useStaff();
  const [status, setStatus] = useState<CaseStatus | "">("");
  const filter = (
    <div className="compact">
      <Select
        label="Status"
        name="status"
        options={[["", "Any"], ...optionsOf(Object.keys(STATUS_TONES))]}
        value={status}
        onChange={(event) => setStatus(event.target.value as CaseStatus)}
      />
    </div>
  );
  return (
    <Card title="All cases" actions={filter}>
      <PagedTable
        key={status}
        name="Cases"
        load={async (query, signal) => {
          const page = await client.cases.list({ ...query, status: status || undefined }, { signal });
          return { ...page, rows: page.cases };
        }}
        empty={
          <Empty title={status ? "No case has this status" : "No cases yet"}>
            A case appears when someone applies, or when you open one.
          </Empty>
        }
        columns={{
          Applicant: (found) => (
            <a href={href("cases", found.kyc_case_id)}>
              <bdi>{nameOf(found)}</bdi>
            </a>
          ),
          Status: (found) => <StatusBadge status={found.current_status} />,
          Priority: (found) => words(found.case_priority ?? ""),
          Case: (found) => <Long value={found.kyc_case_id} />,
          Opened: (found) => <Time at={found.created_at} />,
        }}
      />
    </Card>
  );
}
