import type { Schemas } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { Act } from "../ui/dialogs";
import { Choice, type Entries, Form, TextArea } from "../ui/forms";
import { Badge, Bullets, Card, type Tone } from "../ui/layout";
import { Time, words } from "../ui/values";
import { useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

type Outcome = Schemas["ReviewOutcome"];

const OUTCOMES: Record<Outcome, { verb: string; tone: Tone }> = {
  approved: { verb: "Approve", tone: "good" },
  rejected: { verb: "Reject", tone: "bad" },
  needs_more_information: { verb: "Ask for more", tone: "wait" },
  escalated: { verb: "Escalate", tone: "warn" },
};

export function Recommendation({ found, onChange }: CaseProps): ReactNode {
  const { client } = useStaff();
  const latest = found.decision_proposals.at(-1);
  const concerns = latest?.concerns.map(({ message }) => message) ?? [];
  return (
    <Card title="Recommendation" actions={<span className="quiet small">Advice. It decides nothing.</span>}>
      {latest && (
        <div className="panel advice">
          <strong>Suggests: {OUTCOMES[latest.recommended_outcome].verb}</strong>
          {latest.rationale !== concerns.join(" ") && <p className="prose">{latest.rationale}</p>}
          <Bullets of={concerns} />
          <p className="quiet small">
            As the case stood on <Time at={latest.proposed_at} />
          </p>
        </div>
      )}
      <div className="row">
        <Act label="Get a recommendation" work={() => client.cases.propose(found.kyc_case_id).then(onChange)} />
      </div>
    </Card>
  );
}

/** No outcome is chosen beforehand, and no rationale filled in: both must be the reviewer's own. */
export function Decision({ found, onChange }: CaseProps): ReactNode {
  const { client, roles } = useStaff();
  const decide = async (entries: Entries, form: HTMLFormElement): Promise<string> => {
    const [outcome, rationale] = [entries.text("outcome") as Outcome, entries.text("rationale")];
    await client.cases.decide(found.kyc_case_id, { outcome, rationale, expected_version: found.row_version });
    form.reset();
    onChange();
    return "Your decision is recorded.";
  };
  return (
    <Card title="Decision">
      {found.review_decisions.map((decision) => (
        <div key={decision.decision_id} className="panel">
          <div className="row">
            <Badge tone={OUTCOMES[decision.outcome].tone}>{words(decision.outcome)}</Badge>
            <span className="quiet small">
              <bdi>{decision.decided_by}</bdi>, <Time at={decision.decided_at} />
            </span>
          </div>
          <p className="prose">{decision.rationale}</p>
        </div>
      ))}
      {roles.includes("reviewer") ? (
        <Form submit="Record decision" onSubmit={decide}>
          <div className="outcomes" role="radiogroup" aria-label="Outcome">
            {Object.entries(OUTCOMES).map(([outcome, { verb }]) => (
              <Choice key={outcome} type="radio" name="outcome" value={outcome} required>
                {verb}
              </Choice>
            ))}
          </div>
          <TextArea
            label="Rationale"
            name="rationale"
            hint="Required. It goes into the audit trail under your name."
            required
          />
        </Form>
      ) : (
        <p className="quiet">Deciding takes the reviewer role.</p>
      )}
    </Card>
  );
}
