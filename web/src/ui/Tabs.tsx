import { type KeyboardEvent, type ReactNode, useId, useState } from "react";

/** Tabs as ARIA describes them: one stop for the Tab key, and arrow keys within. */
export function Tabs({ name, panels }: { name: string; panels: Record<string, ReactNode> }): ReactNode {
  const labels = Object.keys(panels);
  const [current, setCurrent] = useState(0);
  const id = useId();

  const move = (event: KeyboardEvent): void => {
    const target = { ArrowRight: current + 1, ArrowLeft: current - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + labels.length) % labels.length;
    setCurrent(next);
    document.getElementById(`${id}-${next}`)?.focus();
  };
  return (
    <>
      <div role="tablist" aria-label={name} onKeyDown={move}>
        {labels.map((label, index) => (
          <button
            key={label}
            id={`${id}-${index}`}
            role="tab"
            aria-selected={index === current}
            aria-controls={id}
            tabIndex={index === current ? 0 : -1}
            onClick={() => setCurrent(index)}
          >
            {label}
          </button>
        ))}
      </div>
      <div id={id} role="tabpanel" aria-labelledby={`${id}-${current}`} className="stack wide">
        {Object.values(panels)[current]}
      </div>
    </>
  );
}
