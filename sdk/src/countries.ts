import { failure } from "./errors.js";
import { COUNTRY_TABLE } from "./generated/countries.js";

export interface Country {
  alpha2: string;
  alpha3: string;
  /** A short English name. */
  name: string;
}

/** A set of countries as the contract and the circuit hold it. */
export type CountryWords = readonly [bigint, bigint, bigint];

/** The 676 pairs of letters, spread over three field elements. */
const WORD_BITS = 226;

/** Codes in use outside ISO 3166-1: those of passports (ICAO 9303, part 3) and of the EU. */
const OTHER_CODES: Record<string, string[]> = {
  DE: ["D"],
  GB: ["UK", "GBD", "GBN", "GBO", "GBP", "GBS"],
  GR: ["EL"],
  XK: ["RKS", "XKK"],
};

/** Names that two countries share, as `fold` gives them. */
const AMBIGUOUS_NAMES = ["congo", "korea", "virginislands"];

/** ISO 3166-1 and Kosovo, in the order of their alpha-2 codes. */
export const COUNTRIES: readonly Country[] = COUNTRY_TABLE.map(([alpha2, alpha3, , name]) => ({
  alpha2,
  alpha3,
  name,
}));
export const EU: readonly string[] =
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".split(" ");
export const EEA: readonly string[] = [...EU, "IS", "LI", "NO"].sort();

const ALL = COUNTRIES.map((country) => country.alpha2);
const GROUPS = new Map(Object.entries({ EU, EEA, ALL }));

/** Drops what varies between spellings of one name: case, accents, punctuation, "the" and "St". */
function fold(name: string): string {
  const plain = name
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replaceAll("&", " and ");
  const words = plain.split(/[^\p{Alphabetic}\p{N}]/u).filter((word) => word !== "the");
  return words.map((word) => (word === "st" ? "saint" : word)).join("");
}

/** Codes match exactly, so `N/A` is not Namibia; a name starts with a letter, so `-Germany` is not Germany. */
function find(text: string): Country | undefined {
  // A passport pads its code to three characters with `<`.
  const code = /^\d{1,3}$/.test(text) ? text.padStart(3, "0") : /^([A-Za-z]{1,3})<*$/.exec(text)?.[1]?.toUpperCase();
  const byCode = COUNTRY_TABLE.findIndex(([alpha2, alpha3, numeric]) =>
    [alpha2, alpha3, numeric, ...(OTHER_CODES[alpha2] ?? [])].some((known) => known === code),
  );
  const name = fold(text);
  if (byCode >= 0 || !/^\p{Alphabetic}/u.test(text) || AMBIGUOUS_NAMES.includes(name)) return COUNTRIES[byCode];
  return COUNTRIES[COUNTRY_TABLE.findIndex((row) => row.slice(3).some((known) => fold(known) === name))];
}

/** Reads an alpha-2, alpha-3 or numeric code, a passport's code, or an English name. */
export function parseCountry(text: string, field = "country"): Country {
  const country = find(text.trim());
  if (country) return country;
  const problem = AMBIGUOUS_NAMES.includes(fold(text))
    ? "More than one country goes by that name"
    : "That is not a known country";
  throw failure("input", "invalid_country", `${problem}; use an ISO 3166-1 code, such as DE.`, { details: { field } });
}

/**
 * Reads countries in any spelling, and the groups EU, EEA and ALL, into sorted alpha-2 codes.
 * One unknown entry fails the list: skipping it would quietly weaken a deny list.
 */
export function parseCountries(list: string | readonly string[]): string[] {
  const entries = typeof list === "string" ? list.split(/[,;\n]/).filter((entry) => entry.trim()) : list;
  const codes = entries.flatMap((entry) => {
    const found = GROUPS.get(entry.trim().toUpperCase()) ?? find(entry.trim())?.alpha2;
    if (found) return found;
    const message = `"${entry.trim()}" does not name one country; list ISO 3166-1 codes or the groups EU, EEA and ALL.`;
    throw failure("input", "invalid_country", message, { details: { field: "countries" } });
  });
  return [...new Set(codes)].sort();
}

/** The number that a credential signs: the alpha-2 code read in base 26. */
export function countryIndex(alpha2: string): number {
  return 26 * (alpha2.charCodeAt(0) - 65) + (alpha2.charCodeAt(1) - 65);
}

function position(alpha2: string): [word: 0 | 1 | 2, bit: bigint] {
  const index = countryIndex(alpha2);
  return [Math.floor(index / WORD_BITS) as 0 | 1 | 2, 1n << BigInt(index % WORD_BITS)];
}

export function countriesToWords(countries: string | readonly string[]): CountryWords {
  const words: [bigint, bigint, bigint] = [0n, 0n, 0n];
  for (const [word, bit] of parseCountries(countries).map(position)) words[word] |= bit;
  return words;
}

/** The alpha-2 codes in a policy's words. A bit that stands for no known country is refused. */
export function countriesFromWords(words: CountryWords): string[] {
  const countries = ALL.filter((alpha2) => {
    const [word, bit] = position(alpha2);
    return (words[word] & bit) !== 0n;
  });
  if (countriesToWords(countries).every((word, index) => word === words[index])) return countries;
  throw failure("input", "invalid_country", "The set has a bit that stands for no known country.", {
    details: { field: "countries" },
  });
}
