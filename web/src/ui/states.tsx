/** What a screen shows when it has nothing, is waiting, or has failed. */
import { toProofmarkError } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { Notice } from "./layout";
import type { Action, Query } from "./query";
import { REFUSALS } from "./refusals";

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="waiting" role="status">
      <span className="spinner" />
      {children}
    </p>
  );
}

export function Problem({ error, onRetry }: { error: unknown; onRetry?: () => void }): ReactNode {
  const { message, code, request_id, details } = toProofmarkError(error);
  return (
    <Notice tone="bad" role="alert">
      <p>{REFUSALS.get(details.reason ?? "") ?? message}</p>
      {details.may_have_applied && <p>It may have taken effect. Look before you try again.</p>}
      {request_id && (
        <p className="small">
          Request id <code>{request_id}</code> · <code>{code}</code>
        </p>
      )}
      {onRetry && (
        <button type="button" onClick={onRetry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

interface LoadedProps<T> {
  query: Query<T>;
  what: string;
  /** Leaves the last answer under an error, so that a form keeps what was typed. Never for a verdict. */
  keep?: boolean;
  children: (data: T) => ReactNode;
}

export function Loaded<T>({ query: { data, error, reload }, what, keep, children }: LoadedProps<T>): ReactNode {
  const failed = error !== undefined;
  return (
    <>
      {failed && <Problem error={error} onRetry={reload} />}
      {!failed && data === undefined && <Waiting>Loading {what}…</Waiting>}
      {data !== undefined && (keep || !failed) && children(data)}
    </>
  );
}

export function Outcome({ of: { error, done } }: { of: Action }): ReactNode {
  if (error !== undefined) return <Problem error={error} />;
  return (
    done && (
      <Notice tone="good" role="status">
        {done}
      </Notice>
    )
  );
}
