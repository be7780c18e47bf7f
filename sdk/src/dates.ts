import { failure } from "./errors.js";

/**
 * Reads a calendar date from 1900 on, written YYYY-MM-DD and in no other way:
 * a wrong guess at a birth date could admit a minor.
 */
export function parseDate(text: string, field = "date"): string {
  const refuse = (problem: string) =>
    failure("input", "invalid_date", `${problem}; write dates as YYYY-MM-DD, such as 2001-04-09.`, {
      details: { field },
    });
  const date = text.trim();
  if (/^\d\d?[-/.]\d\d?[-/.]\d{4}$/.test(date)) {
    throw refuse("The date is ambiguous, since day and month can be in either order");
  }
  if (/^(\d\d?[-/.]\d\d?[-/.]\d\d?|\d{6})$/.test(date)) {
    throw refuse("The date is ambiguous, since its year has two digits");
  }
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw refuse("The date is not in the expected form");
  // JavaScript rolls 30 February over into March.
  const start = startOf(date);
  if (Number.isNaN(start) || dateAt(start) !== date) throw refuse("The calendar has no such day");
  if (date < "1900") throw refuse("The year must be from 1900 to 9999");
  return date;
}

/** The Unix time at which the day begins in UTC. */
export function startOf(date: string): number {
  return Date.parse(`${date}T00:00:00Z`) / 1000;
}

/** YYYYMMDD, which is how the circuit compares dates. */
export function dateNumber(date: string): number {
  return Number(date.replaceAll("-", ""));
}

/**
 * The latest birth date, as YYYYMMDD, of someone who is `minAge` at the Unix time `provedAt`. It need not be in
 * the calendar, which is what makes someone born on 29 February come of age on 1 March.
 */
export function bornBy(provedAt: number, minAge: number): number {
  return dateNumber(dateAt(provedAt)) - minAge * 10_000;
}

function dateAt(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 10);
}
