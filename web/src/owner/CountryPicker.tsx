import { COUNTRIES, EEA, EU } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import { Button, Choice, Input } from "../ui/forms";
import { count, COUNTRY_OPTIONS, countryName } from "../ui/values";

const GROUPS = { EU, EEA, All: COUNTRIES.map(({ alpha2 }) => alpha2), None: [] };
const MOST_NAMED = 40;

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

interface CountryPickerProps {
  legend: string;
  chosen: readonly string[];
  onChange: (chosen: readonly string[]) => void;
}

/** The list shows only while searching or on request: 250 boxes are a long way to tab through. */
export function CountryPicker({ legend, chosen, onChange }: CountryPickerProps): ReactNode {
  const [search, setSearch] = useState("");
  const [browsing, setBrowsing] = useState(false);
  const wanted = fold(search);
  const listed = COUNTRY_OPTIONS.filter(([code, name]) =>
    wanted ? fold(name).includes(wanted) || fold(code) === wanted : browsing,
  );
  const toggle = (code: string): void =>
    onChange(chosen.includes(code) ? chosen.filter((other) => other !== code) : [...chosen, code]);
  const names =
    chosen.length > 0 && chosen.length <= MOST_NAMED ? `: ${chosen.map(countryName).sort().join(", ")}` : "";
  return (
    <fieldset className="panel">
      <legend>{legend}</legend>
      <div className="inline">
        <Input
          label="Find a country"
          name="search"
          type="search"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
        <div className="row">
          {Object.entries(GROUPS).map(([name, codes]) => (
            <Button key={name} onClick={() => onChange(codes)}>
              {name}
            </Button>
          ))}
          <Button aria-expanded={browsing} onClick={() => setBrowsing(!browsing)}>
            {browsing ? "Hide list" : "Show list"}
          </Button>
        </div>
      </div>
      {wanted && listed.length === 0 && <p className="quiet">No country has that name or code.</p>}
      {listed.length > 0 && (
        <div className="countries">
          {listed.map(([code, name]) => (
            <Choice key={code} checked={chosen.includes(code)} onChange={() => toggle(code)}>
              {name}
            </Choice>
          ))}
        </div>
      )}
      <p className="small" role="status">
        <strong>{count(chosen.length, "country", "countries")} chosen</strong>
        {names}
      </p>
    </fieldset>
  );
}
