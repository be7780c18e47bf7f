import type { Schemas } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import { Button, type Entries, Form, Input, Select, TextArea } from "../ui/forms";
import { Card } from "../ui/layout";
import { Empty } from "../ui/states";
import { Tree } from "../ui/Tree";
import { optionsOf, Time, words } from "../ui/values";
import { isObject, type JsonObject, mergePatch } from "./merge-patch";
import { type Staff, useStaff } from "./StaffPage";
import type { CaseProps } from "./status";

type Name = Schemas["KycSectionName"];

/** Each section, and the role beyond being staff that writing it takes. */
const WRITERS: Record<Name, Staff["roles"][number] | undefined> = {
  end_user_identity: undefined,
  service_context: undefined,
  contact_verification: undefined,
  identity_document_verification: undefined,
  address_verification: undefined,
  screening: undefined,
  risk_assessment: undefined,
  decision: "reviewer",
  user_facing_summary: undefined,
  restricted_compliance_notes: "compliance",
};

const IDENTITY = ["legal_first_name", "legal_last_name", "date_of_birth", "nationality", "country_of_residence"];

export function Sections({ found, onChange }: CaseProps): ReactNode {
  const { client, roles } = useStaff();
  const [name, setName] = useState<Name>("end_user_identity");
  // The edit is of the version that it began from, even if the case is reloaded meanwhile.
  const [base, setBase] = useState<{ payload: JsonObject; version: number }>();
  const section = found.sections[name];
  const writer = WRITERS[name];
  const names = Object.keys(WRITERS).filter(
    (each) => each !== "restricted_compliance_notes" || roles.includes("compliance"),
  );

  const save = async (from: NonNullable<typeof base>, edited: JsonObject): Promise<void> => {
    await client.cases
      .updateSection(found.kyc_case_id, name, mergePatch(from.payload, edited), from.version)
      .finally(onChange);
    setBase(undefined);
  };
  const choose = (chosen: Name): void => {
    setName(chosen);
    setBase(undefined);
  };
  return (
    <Card title="Sections">
      <Select
        label="Section"
        name="section"
        options={optionsOf(names)}
        value={name}
        onChange={(event) => choose(event.target.value as Name)}
      />
      {section ? (
        <div className="panel">
          <Tree value={section.payload} />
          <p className="quiet small">
            Version {section.version}, <Time at={section.updated_at} />
          </p>
        </div>
      ) : (
        <Empty title="Nothing written here yet" />
      )}
      {base ? (
        <Editor
          isIdentity={name === "end_user_identity"}
          payload={base.payload}
          onSave={(edited) => save(base, edited)}
          onCancel={() => setBase(undefined)}
        />
      ) : writer && !roles.includes(writer) ? (
        <p className="quiet">Editing it takes the {writer} role.</p>
      ) : (
        <div className="row">
          <Button onClick={() => setBase(section ?? { payload: {}, version: 0 })}>Edit section</Button>
        </div>
      )}
    </Card>
  );
}

interface EditorProps {
  isIdentity: boolean;
  payload: JsonObject;
  onSave: (edited: JsonObject) => Promise<void>;
  onCancel: () => void;
}

/** The identity has fixed fields. The other sections hold whatever an issuer's process needs. */
function Editor({ isIdentity, payload, onSave, onCancel }: EditorProps): ReactNode {
  const read = (entries: Entries): JsonObject => {
    if (isIdentity)
      return { ...payload, ...Object.fromEntries(IDENTITY.map((field) => [field, entries.optional(field)])) };
    const edited: unknown = JSON.parse(entries.text("payload"));
    if (isObject(edited)) return edited;
    throw new Error('A section is a JSON object, such as {"note": "Address confirmed"}.');
  };
  return (
    <Form
      submit="Save section"
      onSubmit={(entries) => onSave(read(entries))}
      beside={<Button onClick={onCancel}>Cancel</Button>}
    >
      {isIdentity ? (
        <>
          <div className="fields">
            {IDENTITY.map((field) => (
              <Input
                key={field}
                label={words(field)}
                name={field}
                type={field === "date_of_birth" ? "date" : "text"}
                defaultValue={String(payload[field] ?? "")}
              />
            ))}
          </div>
          <p className="quiet small">A change sends an approved case back to review.</p>
        </>
      ) : (
        <TextArea
          label="Contents, as JSON"
          name="payload"
          className="mono"
          rows={10}
          defaultValue={JSON.stringify(payload, null, 2)}
          required
        />
      )}
    </Form>
  );
}
