import type { RequestBody } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { navigate } from "../route";
import { type Entries, Form, Input, type Options, Select } from "../ui/forms";
import { Card } from "../ui/layout";
import { COUNTRY_OPTIONS, optionsOf } from "../ui/values";
import { StaffPage, useStaff } from "./StaffPage";

type NewKycCase = RequestBody<"post", "/api/v1/kyc-cases">;

/** The members that a case cannot be opened without. */
const FIELDS: [name: keyof NewKycCase, label: string, options?: Options][] = [
  ["legal_first_name", "First name"],
  ["legal_last_name", "Last name"],
  ["user_internal_id", "Your id for this person"],
  [
    "user_type",
    "Kind of applicant",
    optionsOf(["INDIVIDUAL", "SOLE_TRADER", "LEGAL_REPRESENTATIVE", "BENEFICIAL_OWNER"]),
  ],
  [
    "relationship_type",
    "Reason",
    optionsOf(["NEW_ONBOARDING", "KYC_REFRESH", "LIMIT_INCREASE", "REMEDIATION", "REACTIVATION"]),
  ],
  ["country_of_onboarding", "Country of onboarding", [["", "Choose…"], ...COUNTRY_OPTIONS]],
  ["agency_name", "Agency"],
  ["regulated_provider_name", "Regulated provider"],
  ["programme_name", "Programme"],
  ["assigned_team", "Team"],
  ["case_priority", "Priority", optionsOf(["NORMAL", "LOW", "HIGH", "URGENT"])],
];

export function NewCase(): ReactNode {
  return (
    <StaffPage
      title="New case"
      lead="For someone who has not applied by themselves. Your back end then opens their session."
    >
      <Intake />
    </StaffPage>
  );
}

function Intake(): ReactNode {
  const { client } = useStaff();
  const open = async (entries: Entries): Promise<void> => {
    const members = Object.fromEntries(FIELDS.map(([name]) => [name, entries.text(name)]));
    navigate("cases", (await client.cases.create({ ...members, current_status: "DRAFT" } as NewKycCase)).kyc_case_id);
  };
  return (
    <Card title="Intake">
      <Form submit="Open case" onSubmit={open}>
        <div className="fields">
          {FIELDS.map(([name, label, options]) =>
            options ? (
              <Select key={name} {...{ name, label, options }} required />
            ) : (
              <Input key={name} {...{ name, label }} required />
            ),
          )}
        </div>
      </Form>
    </Card>
  );
}
