import { countriesFromWords, EU } from "@proofmark/sdk";
import type { PolicyTerms } from "@proofmark/sdk/contracts";
import { type ReactNode, useState } from "react";
import { Choice, type Entries, Form, Input } from "../ui/forms";
import { CountryPicker } from "./CountryPicker";
import { panelOf, type Terms } from "./terms";

const DAY = 86_400;

interface TermsFormProps {
  /** The terms to start from, when a policy is changed. */
  current?: Terms;
  submit: string;
  onSubmit: (terms: PolicyTerms) => Promise<unknown>;
}

export function TermsForm({ current, submit, onSubmit }: TermsFormProps): ReactNode {
  const [countries, setCountries] = useState(current ? countriesFromWords(current.countries) : EU);
  const [denyList, setDenyList] = useState(current?.denyList ?? false);
  const panel = current && panelOf(current);

  const send = (entries: Entries): Promise<unknown> => {
    const [x, y] = [entries.text("x"), entries.text("y")];
    return onSubmit({
      issuerId: entries.text("issuerId"),
      minAge: Number(entries.text("minAge")),
      lifetimeSeconds: Math.round(Number(entries.text("lifetimeSeconds")) * DAY),
      countries,
      denyList,
      provedOnly: entries.checked("provedOnly"),
      panel: x || y ? { x, y } : undefined,
    });
  };
  return (
    <Form submit={submit} onSubmit={send}>
      <div className="fields">
        <Input
          label="Minimum age"
          name="minAge"
          type="number"
          min={0}
          max={255}
          defaultValue={current?.minAge ?? 18}
          required
        />
        <Input
          label="Days that a pass lasts"
          name="lifetimeSeconds"
          type="number"
          min={0}
          max={49_000}
          step="any"
          defaultValue={current ? current.lifetime / DAY : 30}
          required
        />
        <Input
          label="Issuer id"
          name="issuerId"
          type="number"
          min={1}
          defaultValue={String(current?.issuerId ?? 1)}
          hint="Get it from the issuer: anyone can register one."
          required
        />
      </div>
      <div className="row" role="radiogroup" aria-label="What the list of countries means">
        <Choice type="radio" name="list" checked={!denyList} onChange={() => setDenyList(false)}>
          Allow only these countries
        </Choice>
        <Choice type="radio" name="list" checked={denyList} onChange={() => setDenyList(true)}>
          Allow all but these
        </Choice>
      </div>
      <CountryPicker
        legend={denyList ? "Denied countries" : "Allowed countries"}
        chosen={countries}
        onChange={setCountries}
      />
      <Choice name="provedOnly" defaultChecked={current?.provedOnly}>
        Require each proof to be checked on chain. It costs more gas, and trusts no committee.
      </Choice>
      <details open={panel !== undefined}>
        <summary>Disclosure panel</summary>
        <div className="fields">
          <Input
            label="Panel key, x"
            name="x"
            defaultValue={panel?.x.toString()}
            hint="Leave both empty for no panel."
          />
          <Input
            label="Panel key, y"
            name="y"
            defaultValue={panel?.y.toString()}
            hint="The issuer must have approved the key."
          />
        </div>
      </details>
      {current && (
        <Choice name="understood" required>
          I understand that this ends every pass under the policy.
        </Choice>
      )}
    </Form>
  );
}
