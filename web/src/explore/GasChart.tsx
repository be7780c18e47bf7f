import type { ReactNode } from "react";
import { Empty } from "../ui/states";
import { Table } from "../ui/tables";
import { count } from "../ui/values";
import { gasSaved, type Traffic, VERIFIER_GAS } from "./gas";

const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

export const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });

/** The next of 1, 2, 5, 10, 20… that is at least `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}

export function GasChart({ days }: { days: (Traffic & { date: string })[] }): ReactNode {
  const bars = days.map((day) => ({ ...day, label: DAY.format(new Date(day.date)), saved: gasSaved(day) }));
  const busy = bars.filter((bar) => bar.batches > 0);
  if (busy.length === 0)
    return <Empty title="Nothing to chart yet">The committee has posted no statement in these days.</Empty>;
  const top = roundUp(Math.max(1, ...bars.map((bar) => bar.saved)));
  return (
    <>
      <div className="chart" role="img" aria-label="Gas saved on each day. The table below has the figures.">
        <div className="scale">
          {[top, top / 2, 0].map((mark) => (
            <span key={mark}>{COMPACT.format(mark)}</span>
          ))}
        </div>
        <div className="bars">
          {bars.map(({ date, label, saved }) => (
            <div
              key={date}
              title={`${label}: ${count(saved)} gas`}
              style={{ height: `${(100 * Math.max(0, saved)) / top}%` }}
            />
          ))}
        </div>
        <div className="dates">
          {[0, bars.length >> 1, bars.length - 1].map((index) => (
            <span key={index}>{bars[index]?.label}</span>
          ))}
        </div>
      </div>
      <details>
        <summary>Figures and method</summary>
        <p className="quiet">
          An estimate: {count(VERIFIER_GAS)} gas a statement, the least that a Groth16 check costs on chain, less the
          cost of its batch and of one lookup. Statements proved on chain count for nothing.
        </p>
        <Table
          name="Gas saved"
          rows={busy}
          columns={{
            Day: (bar) => bar.label,
            Stored: (bar) => count(bar.stored),
            Rooted: (bar) => count(bar.rooted),
            Batches: (bar) => count(bar.batches),
            "Gas saved": (bar) => count(bar.saved),
          }}
        />
      </details>
    </>
  );
}
