import type { ReactNode } from "react";
import { ZoneField } from "../holder/Apply";
import { Act } from "../ui/dialogs";
import { Form } from "../ui/forms";
import { Badge, Card, Facts } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table } from "../ui/tables";
import { countryName, Time, words } from "../ui/values";
import { ScreeningReport } from "./Screening";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

const VERDICT_TONES = { passed: "good", failed: "bad", inconclusive: "warn" } as const;

export function Evidence({ found, onChange }: CaseProps): ReactNode {
  const { client } = useStaff();
  const id = found.kyc_case_id;
  return (
    <>
      <Card title="Documents">
        {found.documents.length === 0 && (
          <Empty title="No document">Nothing bears out the applicant's details yet.</Empty>
        )}
        {found.documents.map((document) => (
          <div key={document.document_id} className="panel">
            <Facts
              of={{
                Name: `${document.given_names} ${document.surname}`,
                Number: `${document.issuing_state} ${document.document_number}`,
                Born: document.date_of_birth ?? "Unknown",
                Nationality: countryName(document.nationality ?? "Unknown"),
                Expires: document.expires_on,
                Warnings: document.warnings.length > 0 && (
                  <Badge tone="warn">{document.warnings.map(words).join(", ")}</Badge>
                ),
              }}
            />
            <p className="quiet small">Its check digits agree. That does not show that it is genuine.</p>
          </div>
        ))}
        <details>
          <summary>Add a document</summary>
          <Form
            kind="plain"
            submit="Read it"
            onSubmit={(entries) => client.cases.addDocument(id, entries.text("mrz")).then(onChange)}
          >
            <ZoneField required />
          </Form>
        </details>
      </Card>
      <Card title="Sanctions screening">
        {found.screening ? (
          <ScreeningReport report={found.screening} />
        ) : (
          <Empty title="Not screened">Run it before you decide.</Empty>
        )}
        <div className="row">
          <Act label="Run screening" work={() => client.cases.screen(id).then(onChange)} />
        </div>
      </Card>
      <Card title="What providers say">
        <Table
          name="Providers' results"
          rows={found.provider_results}
          empty={<Empty title="No results">A document or face-match provider's word arrives by webhook.</Empty>}
          columns={{
            Provider: (said) => said.asserted_by,
            Check: (said) => words(said.check),
            "Its word": ({ result }) => <Badge tone={VERDICT_TONES[result]}>{words(result)}</Badge>,
            Received: (said) => <Time at={said.received_at} />,
          }}
        />
      </Card>
    </>
  );
}
