import type { ReactNode } from "react";
import { Time, words } from "./values";

function isBlank(value: unknown): boolean {
  return value === null || value === undefined || (typeof value === "object" && Object.keys(value).length === 0);
}

function isInstant(value: unknown): value is string {
  return typeof value === "string" && /^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value) && !Number.isNaN(Date.parse(value));
}

/** Any JSON, as nested names and values. What is empty is left out. */
export function Tree({ value }: { value: unknown }): ReactNode {
  if (isBlank(value)) return <span className="quiet">Nothing</span>;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (isInstant(value)) return <Time at={value} />;
  if (typeof value !== "object") return <bdi>{String(value)}</bdi>;
  if (Array.isArray(value)) {
    return (
      <ul className="tree">
        {value.map((item, index) => (
          <li key={index}>
            <Tree value={item} />
          </li>
        ))}
      </ul>
    );
  }
  return (
    <dl className="tree">
      {Object.entries(value as object)
        .filter(([, member]) => !isBlank(member))
        .map(([name, member]) => (
          <div key={name} className={typeof member === "object" ? "branch" : "leaf"}>
            <dt>{words(name)}</dt>
            <dd>
              <Tree value={member} />
            </dd>
          </div>
        ))}
    </dl>
  );
}
