import { type ReactNode, useEffect, useId } from "react";
import { Icon, type IconName } from "./Icon";

interface Titled {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, lead, actions, children }: Titled & { lead?: ReactNode }): ReactNode {
  useEffect(() => {
    document.title = `${title} · Proofmark`;
  }, [title]);
  return (
    <>
      <div className="page-head">
        <div>
          <h1>{title}</h1>
          {lead && <p className="lead">{lead}</p>}
        </div>
        {actions}
      </div>
      {children}
    </>
  );
}

export function Card({ title, actions, children }: Titled): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

/** Each tone has a shape as well as a colour. */
export type Tone = "good" | "bad" | "warn" | "wait" | "info";

export const TONE_ICONS: Record<Tone, IconName> = {
  good: "check",
  bad: "cross",
  warn: "warning",
  wait: "clock",
  info: "info",
};

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={`badge ${tone}`}>
      <Icon name={TONE_ICONS[tone]} />
      {children}
    </span>
  );
}

export function Notice({
  tone,
  role,
  children,
}: {
  tone: Tone;
  role?: "alert" | "status";
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={role}>
      <Icon name={TONE_ICONS[tone]} />
      <div>{children}</div>
    </div>
  );
}

/** Names and values. One with no value is left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  const facts = Object.entries(of).filter(([, value]) => value !== undefined && value !== null && value !== false);
  return (
    <dl className="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Bullets({ of }: { of: readonly string[] }): ReactNode {
  return (
    <ul className="bullets">
      {of.map((text, index) => (
        <li key={index}>{text}</li>
      ))}
    </ul>
  );
}
