import { isProofmarkError } from "@proofmark/sdk";
import { type ComponentProps, createContext, type ReactNode, use, useId } from "react";
import { type Action, useAction } from "./query";
import { Outcome } from "./states";

/** A submitted form. */
export class Entries {
  readonly #data: FormData;

  constructor(form: HTMLFormElement) {
    this.#data = new FormData(form);
  }

  /** Untrimmed, as a passphrase must be. */
  exact(name: string): string {
    return String(this.#data.get(name) ?? "");
  }

  text(name: string): string {
    return this.exact(name).trim();
  }

  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  checked(name: string): boolean {
    return this.#data.has(name);
  }

  async file(name: string): Promise<Uint8Array | undefined> {
    const file = this.#data.get(name);
    return file instanceof File && file.name ? new Uint8Array(await file.arrayBuffer()) : undefined;
  }
}

const FaultyField = createContext<string | undefined>(undefined);

interface FormProps {
  /** The button's label. */
  submit: string;
  onSubmit: (entries: Entries, form: HTMLFormElement) => Promise<unknown> | undefined;
  /** Whether fields and button share a line where there is room. */
  inline?: boolean;
  kind?: ButtonKind;
  beside?: ReactNode;
  children?: ReactNode;
}

/** Sends once, shows the outcome, and marks the field that an error names. */
export function Form({ submit, onSubmit, inline, kind = "primary", beside, children }: FormProps): ReactNode {
  const action = useAction();
  const faulty = isProofmarkError(action.error) ? action.error.details.field?.split(".").pop() : undefined;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        void action.run(() => onSubmit(new Entries(form), form));
      }}
    >
      <div className={inline ? "inline" : "stack"}>
        <FaultyField value={faulty}>{children}</FaultyField>
        <div className="row">
          <Button type="submit" kind={kind} during={action}>
            {submit}
          </Button>
          {beside}
        </div>
      </div>
      <Outcome of={action} />
    </form>
  );
}

export type ButtonKind = "primary" | "danger" | "plain";

/** While busy it stays focusable: a disabled button would drop a keyboard user's place. */
export function Button({
  kind = "plain",
  during,
  children,
  ...rest
}: ComponentProps<"button"> & { kind?: ButtonKind; during?: Action }): ReactNode {
  return (
    <button type="button" className={kind} aria-disabled={during?.busy} {...rest}>
      {during?.busy && <span className="spinner" />}
      {children}
    </button>
  );
}

interface Labelled {
  label: string;
  name: string;
  hint?: ReactNode;
}

function Labelling({ label, name, hint, control }: Labelled & { control: (shared: object) => ReactNode }): ReactNode {
  const id = useId();
  const faulty = use(FaultyField) === name;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, name, "aria-describedby": hint ? `${id}-hint` : undefined, "aria-invalid": faulty || undefined })}
      {faulty && <p className="fault">Check this field.</p>}
      {hint && (
        <p id={`${id}-hint`} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

// Spell checking is off because some browsers send the text to their maker to do it.
export function Input({ label, name, hint, ...rest }: Labelled & ComponentProps<"input">): ReactNode {
  const control = (shared: object): ReactNode => <input autoComplete="off" spellCheck={false} {...shared} {...rest} />;
  return <Labelling {...{ label, name, hint, control }} />;
}

export function TextArea({ label, name, hint, ...rest }: Labelled & ComponentProps<"textarea">): ReactNode {
  const control = (shared: object): ReactNode => <textarea rows={3} spellCheck={false} {...shared} {...rest} />;
  return <Labelling {...{ label, name, hint, control }} />;
}

export type Options = readonly (readonly [value: string, label: string])[];

export function Select({
  label,
  name,
  hint,
  options,
  ...rest
}: Labelled & { options: Options } & ComponentProps<"select">): ReactNode {
  const control = (shared: object): ReactNode => (
    <select {...shared} {...rest}>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
  return <Labelling {...{ label, name, hint, control }} />;
}

/** A checkbox, or with `type` a radio button. */
export function Choice({ children, ...rest }: ComponentProps<"input">): ReactNode {
  return (
    <label className="choice">
      <input type="checkbox" {...rest} />
      <span>{children}</span>
    </label>
  );
}
