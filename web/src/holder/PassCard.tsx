import { REASONS } from "@proofmark/sdk";
import type { Pass } from "@proofmark/sdk/contracts";
import type { ReactNode } from "react";
import { countriesOf, type Terms } from "../owner/terms";
import { href } from "../route";
import { Icon } from "../ui/Icon";
import { Badge, Bullets, Notice } from "../ui/layout";
import { shorten, Time } from "../ui/values";

/** The contract's `Override.Granted`. */
const GRANTED = 1;

function Flag({ holds, override, children }: { holds: boolean; override: number; children: ReactNode }): ReactNode {
  const basis = override === GRANTED ? "by the owner's word" : "proved";
  return (
    <li>
      <Icon name={holds ? "check" : "cross"} />
      <span>
        {children} <small>{holds ? basis : "does not hold"}</small>
      </span>
    </li>
  );
}

export function PassCard({
  policyId,
  account,
  terms,
  pass,
}: {
  policyId: string;
  account: string;
  terms: Terms;
  pass: Pass;
}): ReactNode {
  return (
    <div className="columns">
      <div className={pass.eligible ? "pass" : "pass lapsed"} role="group" aria-label="Your pass">
        <div className="card-head">
          <span className="brand">
            <img src="icon.svg" alt="" width="22" height="22" /> Policy {policyId}
          </span>
          <Badge tone={pass.eligible ? "good" : "bad"}>{pass.eligible ? "Eligible" : "Not eligible"}</Badge>
        </div>
        <ul>
          <Flag holds={pass.ageOk} override={pass.ageOverride}>
            {terms.minAge} or older
          </Flag>
          <Flag holds={pass.countryOk} override={pass.countryOverride}>
            From {countriesOf(terms)}
          </Flag>
        </ul>
        <div className="card-head small">
          <code>{shorten(account)}</code>
          <span>
            {pass.reasons.includes("expired") ? "Expired" : "Expires"} <Time at={pass.expiresAt} />
          </span>
        </div>
      </div>
      <div className="stack">
        {pass.eligible ? (
          <p>
            Any contract or back end that relies on policy {policyId} now gets a yes for this wallet. The pass cannot be
            transferred. Renew it with a fresh proof at any time.
          </p>
        ) : (
          <Notice tone="warn">
            <Bullets of={pass.reasons.map((reason) => REASONS[reason])} />
          </Notice>
        )}
        <p>
          <a href={href("check", policyId, account)}>See it as others do</a>
        </p>
      </div>
    </div>
  );
}
