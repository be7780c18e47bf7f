import type { Application } from "@proofmark/sdk/holder";
import { type ReactNode, useEffect, useRef } from "react";
import { Icon } from "../ui/Icon";
import { Bullets, Notice } from "../ui/layout";
import { Table } from "../ui/tables";
import { describeCountries, Long, Time } from "../ui/values";

/** Exactly what a proof of this application makes public, drawn from the statement that will be proved. */
export function Consent({ application }: { application: Application }): ReactNode {
  const { statement, policy, countryKind, inputs, leaks } = application;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <>
      <h3 ref={heading} tabIndex={-1}>
        Before you prove
      </h3>
      <div className="columns">
        <div className="panel">
          <h4>
            <Icon name="eye" /> Becomes public, for good
          </h4>
          <ul className="bullets">
            <li>
              Your wallet, <Long value={statement.wallet} />
            </li>
            {statement.ageClaimed && <li>That you are {policy.minAge} or older</li>}
            {statement.countryClaimed && (
              <li>
                That the policy allows your {countryKind} ({describeCountries(policy.allowed)})
              </li>
            )}
            <li>That the policy's issuer vouched for you, and has not revoked that</li>
            <li>
              That the pass ends on <Time at={statement.expiresAt} />
            </li>
            <li>
              A pseudonym for this policy alone, <Long value={statement.nullifier} />
            </li>
          </ul>
        </div>
        <div className="panel">
          <h4>
            <Icon name="lock" /> Is not revealed
          </h4>
          <Bullets
            of={[
              "Your birth date",
              ...(statement.countryClaimed && policy.allowed.length === 1 ? [] : ["Which country is yours"]),
              "Your holder secret",
              policy.panel
                ? "Your credential. Its serial number is published encrypted to the panel"
                : "Your credential and its serial number",
            ]}
          />
        </div>
      </div>
      <Notice tone={policy.panel ? "warn" : "info"}>
        <strong>{policy.panel ? "You can be identified" : "What others could still work out"}</strong>
        <Bullets of={leaks.map(({ message }) => message)} />
      </Notice>
      <details>
        <summary>All {inputs.length} public inputs</summary>
        <Table
          name="Public inputs"
          rows={inputs}
          columns={{
            Input: ({ name }) => <code className="unbroken">{name}</code>,
            Value: ({ value }) => <Long value={value} />,
            Meaning: ({ meaning }) => meaning,
          }}
        />
      </details>
    </>
  );
}
