import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as sdk from "@proofmark/sdk";

describe("values", () => {
  it("reads every usual spelling of a country", () => {
    const spellings = {
      DE: ["de", "DEU", "276", "Germany", " GERMANY\n", "D", "D<<"],
      GB: ["UK", "GBR", "GBD", "826", "the United Kingdom", "U.K."],
      XK: ["xk", "Kosovo", "RKS", "XKX"],
      AT: ["040", "40"],
      CI: ["Côte d’Ivoire", "cote d'ivoire", "Ivory Coast"],
      KN: ["St. Kitts & Nevis"],
      ST: ["st"],
    };
    for (const [code, texts] of Object.entries(spellings)) {
      for (const text of texts) assert.equal(sdk.parseCountry(text).alpha2, code, text);
    }
    for (const country of sdk.COUNTRIES) assert.equal(sdk.parseCountry(country.name), country);
  });

  it("refuses an unknown or shared name, alone or in a list", () => {
    for (const text of ["", "ZZ", "UTO", "EU", "000", "N/A", "-Germany", "Germ", "Korea", "ß", "constructor"]) {
      assert.throws(() => sdk.parseCountry(text), { kind: "input", code: "invalid_country" }, text);
    }
    assert.throws(() => sdk.parseCountries("KP, Atlantis"), /"Atlantis" does not name one country/);
    assert.throws(() => sdk.countriesToWords(["KP", ""]), { code: "invalid_country" });
    assert.throws(() => sdk.countriesFromWords([1n, 0n, 0n]), { code: "invalid_country" });
  });

  it("mixes groups and spellings in a list", () => {
    assert.deepEqual(
      ["eu", "EEA", "ALL", " "].map((list) => sdk.parseCountries(list).length),
      [27, 30, 250, 0],
    );
    assert.deepEqual(sdk.countriesFromWords(sdk.countriesToWords("fr; Germany\r\nDE,")), ["DE", "FR"]);
  });

  it("refuses a date that is ambiguous or not in the calendar, without quoting it", () => {
    const problems = {
      ambiguous: ["03/04/2001", "3.4.2001", "99-12-31", "010409"],
      "expected form": ["2001-4-9", "2001/04/09", "2001-04-09T00:00:00Z", "２001-04-09"],
      "no such day": ["2001-02-29", "1900-02-29", "2001-13-01", "2001-04-00", "2001-04-31"],
      "from 1900": ["1899-12-31"],
    };
    for (const [problem, texts] of Object.entries(problems)) {
      for (const text of texts) {
        assert.throws(
          () => sdk.parseDate(text),
          ({ message }) => message.includes(problem) && !message.includes(text),
          text,
        );
      }
    }
    assert.equal(sdk.parseDate(" 1900-01-01\r\n"), "1900-01-01");
  });

  it("takes an address in any one case, and refuses a wrong checksum", () => {
    const address = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";
    for (const text of [address, address.toLowerCase(), ` ${address.toUpperCase()}\n`]) {
      assert.equal(sdk.parseAddress(text), address);
    }
    assert.throws(() => sdk.parseAddress(address.replace("Fd", "fd")), /wrong checksum/);
    assert.throws(() => sdk.parseAddress(address.slice(0, -1)), {
      code: "invalid_address",
      details: { field: "address" },
    });
  });

  it("hashes inputs exactly or not at all", () => {
    assert.equal(sdk.inputsHash([255, "1"]), sdk.inputsHash(["0xff", 1n]));
    for (const input of [2 ** 53, 1.5, -1n, "", "1e3", 1n << 256n]) {
      assert.throws(() => sdk.inputsHash([0, input]), { details: { field: "inputs[1]" } });
    }
  });
});
