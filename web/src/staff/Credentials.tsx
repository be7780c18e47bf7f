import type { ReactNode } from "react";
import { Form, TextArea } from "../ui/forms";
import { Badge, Card } from "../ui/layout";
import { words } from "../ui/values";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

const TONES = { live: "good", expired: "info", revoked: "bad" } as const;

export function Credentials({ found: { kyc_case_id: id, credentials }, onChange }: CaseProps): ReactNode {
  const { client, roles } = useStaff();
  if (credentials.length === 0) return null;
  return (
    <Card title="Credentials">
      <ul className="lines">
        {credentials.map(({ serial, status, expires, revocation }) => (
          <li key={serial}>
            {revocation
              ? revocation.status === "posted"
                ? "Revocation on chain"
                : "Revocation on its way"
              : `Expires ${expires}`}
            <Badge tone={TONES[status]}>{words(status)}</Badge>
          </li>
        ))}
      </ul>
      {roles.includes("compliance") && credentials.some(({ status }) => status === "live") && (
        <details>
          <summary>Revoke</summary>
          <Form
            kind="danger"
            submit="Revoke credential"
            onSubmit={(entries) => client.cases.revoke(id, entries.text("rationale")).then(onChange)}
          >
            <TextArea
              label="Why it is revoked"
              name="rationale"
              hint="This cannot be undone. Passes already made run until they expire."
              required
            />
          </Form>
        </details>
      )}
    </Card>
  );
}
