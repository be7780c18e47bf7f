import type { Schemas } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import { Button, type Entries, Form, Select } from "../ui/forms";
import { Card, Facts } from "../ui/layout";
import { Empty } from "../ui/states";
import { Tree } from "../ui/Tree";
import { download, Long, Time, words } from "../ui/values";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

type View = Schemas["ReportView"];

const VIEWS: [View, string][] = [
  ["user_safe", "The applicant"],
  ["provider_export", "The regulated provider"],
  ["compliance", "Compliance"],
];

export function Reports({ found: { kyc_case_id: id } }: CaseProps): ReactNode {
  const { client, roles } = useStaff();
  const [snapshot, setSnapshot] = useState<Schemas["ReportSnapshot"]>();
  const generate = async (entries: Entries): Promise<void> => {
    setSnapshot(undefined);
    const body = { view: entries.text("view") as View, generated_by: "console" };
    setSnapshot(await client.issuer.post("/api/v1/kyc-cases/{id}/reports/end-user-v1", { path: { id }, body }));
  };
  return (
    <Card title="Reports">
      <Form inline kind="plain" submit="Show report" onSubmit={generate}>
        <Select
          label="Report for"
          name="view"
          options={VIEWS.filter(([view]) => view !== "compliance" || roles.includes("compliance"))}
        />
      </Form>
      {snapshot ? (
        <>
          <Facts
            of={{
              View: words(snapshot.view_type),
              Generated: <Time at={snapshot.generated_at} />,
              Snapshot: snapshot.cache_status === "HIT" ? "Unchanged since then" : "New",
              Hash: <Long value={snapshot.snapshot_hash} />,
            }}
          />
          <div className="row">
            <Button
              onClick={() => download(`report-${snapshot.report_snapshot_id}.json`, JSON.stringify(snapshot, null, 2))}
            >
              Download
            </Button>
          </div>
          <div className="panel">
            <Tree value={snapshot.report.case} />
          </div>
        </>
      ) : (
        <Empty title="No report open">A report freezes the case as one audience may see it.</Empty>
      )}
    </Card>
  );
}
