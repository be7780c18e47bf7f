import type { ReactNode } from "react";
import { Act } from "../ui/dialogs";
import { type Entries, Form, TextArea } from "../ui/forms";
import { Badge, Bullets, Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { words } from "../ui/values";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

/** Asking the applicant for more: anyone drafts, a reviewer approves, anyone sends. */
export function Requests({ found, onChange }: CaseProps): ReactNode {
  const { client, roles } = useStaff();
  const draft = async (entries: Entries, form: HTMLFormElement): Promise<void> => {
    const body = { message: entries.text("message") };
    await client.issuer.post("/api/v1/kyc-cases/{id}/information-request-drafts", {
      path: { id: found.kyc_case_id },
      body,
    });
    form.reset();
    onChange();
  };
  const approve = (id: string): Promise<void> =>
    client.issuer.post("/api/v1/information-request-drafts/{id}/approvals", { path: { id } }).then(onChange);
  const send = (id: string): Promise<void> =>
    client.issuer.post("/api/v1/information-request-drafts/{id}/send", { path: { id } }).then(onChange);

  return (
    <Card title="Requests to the applicant">
      {found.information_requests.length === 0 && (
        <Empty title="No requests">The applicant sees one only after it is approved and sent.</Empty>
      )}
      {found.information_requests.map(({ id, status, message, requested_items, answer }) => (
        <div key={id} className="panel">
          <p className="prose">{message}</p>
          <Bullets of={requested_items} />
          {answer && <blockquote>{answer}</blockquote>}
          <div className="row">
            <Badge tone={status === "answered" ? "good" : "wait"}>{words(status)}</Badge>
            {status === "draft" && roles.includes("reviewer") && (
              <Act label="Approve request" work={() => approve(id)} />
            )}
            {status === "approved" && <Act label="Send request" work={() => send(id)} />}
          </div>
        </div>
      ))}
      <Form kind="plain" submit="Draft request" onSubmit={draft}>
        <TextArea label="Message to the applicant" name="message" required />
      </Form>
    </Card>
  );
}
