import type { Reply, Schemas } from "@proofmark/sdk";
import { fetchCredential, giveConsent, HolderSecret } from "@proofmark/sdk/holder";
import { type ReactNode, useMemo } from "react";
import { href } from "../route";
import { useStack } from "../stack";
import { Act } from "../ui/dialogs";
import { Choice, type Entries, Form, Input, Select, TextArea } from "../ui/forms";
import { Bullets, Facts, Notice, type Tone } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Loaded } from "../ui/states";
import { COUNTRY_OPTIONS, Long } from "../ui/values";
import { asApplicant, NO_CASE, notesOf } from "./applicant";
import type { Holdings } from "./vault";

type Issuer = Reply<"get", "/api/v1/issuer">;
type Case = Schemas["KycCase"];

const REFRESH_MS = 3000;

const STANDINGS: Partial<Record<Case["current_status"], [Tone, string]>> = {
  APPROVED: ["good", "The issuer has approved your application."],
  WAITING_FOR_CUSTOMER: ["warn", "The issuer needs more from you."],
  REJECTED: ["bad", "The issuer has rejected your application."],
  SUSPENDED: ["bad", "The issuer has suspended your case."],
  ERASED: ["info", "The issuer has erased your case."],
};

/** From an empty form to a credential on this device. */
export function Apply({ holdings }: { holdings: Holdings }): ReactNode {
  const { client } = useStack();
  const { vault, notes, save } = holdings;
  const issuer = useQuery((signal) => client.issuer.get("/api/v1/issuer", { signal }), [client]);
  const filed = useQuery(
    async (signal) => (notes.case ? asApplicant(client, vault).cases.get(notes.case, { signal }) : null),
    [client, vault, notes.case],
    REFRESH_MS,
  );
  const isBlank = (found: Case | null): boolean => !found || (!found.consent && found.current_status !== "ERASED");
  const warning = "This device forgets the case, and cannot follow it again. The issuer keeps it. Your secret stays.";
  return (
    <>
      <Loaded query={issuer} what="the issuer">
        {(settings) => (
          <Loaded query={filed} what="your application" keep>
            {(found) => {
              if (found && !isBlank(found)) return <Filed found={found} holdings={holdings} onChange={filed.reload} />;
              if (!found && !settings.public_sessions) return <Invitation {...holdings} />;
              return <Details issuer={settings} holdings={holdings} onSent={filed.reload} />;
            }}
          </Loaded>
        )}
      </Loaded>
      {notes.case && (
        <div className="row">
          <Act label="Start again" warning={warning} work={() => save({ notes: NO_CASE })} />
        </div>
      )}
    </>
  );
}

/** For an issuer whose own site opens the sessions. */
function Invitation({ save }: Holdings): ReactNode {
  const { client } = useStack();
  const accept = async (entries: Entries): Promise<void> => {
    const token = entries.text("token");
    const found = await client.cases.get(entries.text("case"), { token });
    await save({ notes: { ...NO_CASE, case: found.kyc_case_id, token } });
  };
  return (
    <Form submit="Continue" onSubmit={accept}>
      <p>This issuer takes applications by invitation. Enter one only if it came from the issuer itself.</p>
      <Input label="Case id" name="case" required />
      <Input label="Applicant token" name="token" type="password" required />
    </Form>
  );
}

function Details({ issuer, holdings, onSent }: { issuer: Issuer; holdings: Holdings; onSent: () => void }): ReactNode {
  const { client } = useStack();
  const { vault, refresh } = holdings;
  const [country, countryLabel] =
    issuer.country_kind === "residence"
      ? ["country_of_residence", "Country of residence"]
      : ["nationality", "Nationality"];

  // Each step is saved as it succeeds, so that sending again after an error goes on with the same case.
  const send = async (entries: Entries): Promise<void> => {
    const kept = await vault.read();
    const holder = kept.holder ?? HolderSecret.generate();
    await vault.save({ holder });
    let caseId = kept.notes.case;
    if (!caseId) {
      const session = await client.cases.openSession();
      await vault.save({ notes: notesOf(session) });
      caseId = session.kyc_case_id;
    }
    const applicant = asApplicant(client, vault);
    if ((await applicant.cases.get(caseId)).documents.length === 0) {
      const fields = ["legal_first_name", "legal_last_name", "date_of_birth", country];
      const identity = Object.fromEntries(fields.map((name) => [name, entries.text(name)]));
      await applicant.cases.updateSection(caseId, "end_user_identity", identity);
      if (entries.text("mrz")) await applicant.cases.addDocument(caseId, entries.text("mrz"));
    }
    await giveConsent(applicant, caseId, holder);
    refresh();
    onSent();
  };
  return (
    <Form submit="Send application" onSubmit={send}>
      <p className="quiet">These details go to the issuer alone. Your wallet's address is not among them.</p>
      <div className="fields">
        <Input label="First name" name="legal_first_name" autoComplete="given-name" required />
        <Input label="Last name" name="legal_last_name" autoComplete="family-name" required />
        <Input label="Date of birth" name="date_of_birth" type="date" min="1900-01-01" autoComplete="bday" required />
        <Select label={countryLabel} name={country} options={[["", "Choose…"], ...COUNTRY_OPTIONS]} required />
      </div>
      <ZoneField />
      <Choice name="consent" required>
        I agree that the issuer at {issuer.consent_domain} checks and keeps these details, and signs a credential for
        the secret on this device.
      </Choice>
    </Form>
  );
}

export function ZoneField({ required }: { required?: boolean }): ReactNode {
  const hint =
    "The lines full of < at the foot of a passport or identity card. They replace a typed name, date and nationality.";
  const label = required ? "Machine-readable zone" : "Machine-readable zone (optional)";
  return <TextArea label={label} name="mrz" className="mono" hint={hint} required={required} />;
}

function Filed({ found, holdings, onChange }: { found: Case; holdings: Holdings; onChange: () => void }): ReactNode {
  const { client, deployment } = useStack();
  const { vault, holder, save } = holdings;
  const applicant = useMemo(() => asApplicant(client, vault), [client, vault]);
  const { kyc_case_id: id, current_status: status } = found;
  const [tone, standing] = STANDINGS[status] ?? [
    "wait",
    "The issuer is reviewing your application. You can leave and come back.",
  ];
  const answer = (request: string, text: string): Promise<void> =>
    applicant.issuer
      .post("/api/v1/information-requests/{id}/answers", { path: { id: request }, body: { answer: text } })
      .then(onChange);

  return (
    <>
      <Notice tone={tone} role="status">
        <p>{standing}</p>
        {deployment.development && tone === "wait" && (
          <p>
            On a development stack you are the staff as well: <a href={href("cases", id)}>review this case</a>.
          </p>
        )}
      </Notice>
      <Facts of={{ Case: <Long value={id} whole /> }} />
      {found.information_requests
        .filter((request) => request.status === "sent")
        .map((request) => (
          <Form
            key={request.id}
            submit="Send answer"
            onSubmit={(entries) => answer(request.id, entries.text("answer"))}
          >
            <blockquote>{request.message}</blockquote>
            <Bullets of={request.requested_items} />
            <TextArea label="Your answer" name="answer" required />
          </Form>
        ))}
      {status === "WAITING_FOR_CUSTOMER" && (
        <Form
          kind="plain"
          submit="Add document"
          onSubmit={(entries) =>
            applicant.cases.addDocument(id, entries.text("mrz")).then(() => "The document was read.")
          }
        >
          <ZoneField required />
        </Form>
      )}
      {found.credential_ready && holder && (
        <div className="row">
          <Act
            kind="primary"
            label="Receive credential"
            work={async () => save({ credential: await fetchCredential(applicant, id, holder), notes: NO_CASE })}
          />
        </div>
      )}
    </>
  );
}
