import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Button, type ButtonKind } from "./forms";
import { Icon } from "./Icon";
import { type Action, useAction, type Work } from "./query";
import { Outcome } from "./states";

/** The browser's own modal dialog, which holds focus, closes on Escape and gives focus back. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [opener] = useState(document.activeElement);
  const id = useId();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    return () => (opener as HTMLElement | null)?.focus();
  }, [opener]);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <div className="stack">
        <div className="card-head">
          <h2 id={id}>{title}</h2>
          <button type="button" className="bare" aria-label="Close" onClick={onClose}>
            <Icon name="cross" />
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}

interface ActProps {
  label: string;
  work: Work;
  kind?: ButtonKind;
  /** What will happen, to be confirmed first. */
  warning?: string;
  /** Where several buttons report in one place. By default the outcome follows the button. */
  action?: Action;
}

/** A button that makes a change. */
export function Act({ label, work, kind, warning, action: shared }: ActProps): ReactNode {
  const own = useAction();
  const action = shared ?? own;
  const [asking, setAsking] = useState(false);
  const go = (): void => {
    setAsking(false);
    void action.run(work);
  };
  return (
    <>
      <Button kind={kind} during={action} onClick={warning ? () => setAsking(!action.busy) : go}>
        {label}
      </Button>
      {asking && (
        <Dialog title={`${label}?`} onClose={() => setAsking(false)}>
          <p>{warning}</p>
          <div className="row">
            <Button kind={kind} onClick={go}>
              Confirm
            </Button>
            <Button onClick={() => setAsking(false)}>Cancel</Button>
          </div>
        </Dialog>
      )}
      {!shared && <Outcome of={own} />}
    </>
  );
}
