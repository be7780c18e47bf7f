import { bornBy, dateNumber } from "../dates.js";
import { expiryOf, type Claims } from "./credential.js";
import { isSamePoint, NO_PANEL } from "./curve.js";
import type { Statement } from "./statement.js";

const LEAKS = {
  panel:
    "This policy has a disclosure panel. Enough of its members, together with the issuer, can find out who you are, " +
    "even after the pass has ended.",
  credential_expiry:
    "The pass ends when your credential does, which reveals that date. The issuer may recognise you by it.",
  partial_pass: "One flag is left unclaimed, which suggests that you do not meet that condition.",
  recent_birthday: "You came of age within the last week. Enrolling so soon can hint at your birth date.",
  only_country: "The policy allows only one country, so the pass reveals yours.",
  linked_wallets: "If you ever enrol another wallet under this policy, anyone can see that both are yours.",
};

/** Something that an observer can learn or guess from a statement, beyond its two flags. */
export interface Leak {
  code: keyof typeof LEAKS;
  message: string;
}

const WEEK_SECONDS = 7 * 86_400;

export function leaksOf(statement: Statement, claims: Claims, minAge: number): Leak[] {
  const { ageClaimed, countryClaimed } = statement;
  const applies: Record<Leak["code"], boolean> = {
    panel: !isSamePoint(statement.panel, NO_PANEL),
    credential_expiry: statement.expiresAt === expiryOf(claims),
    partial_pass: !(ageClaimed && countryClaimed),
    recent_birthday: ageClaimed && dateNumber(claims.born) > bornBy(statement.provedAt - WEEK_SECONDS, minAge),
    only_country: countryClaimed && statement.allowed.length === 1,
    linked_wallets: true,
  };
  const codes = Object.keys(LEAKS) as Leak["code"][];
  return codes.filter((code) => applies[code]).map((code) => ({ code, message: LEAKS[code] }));
}
