import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { inspect } from "node:util";
import { Credential, HolderSecret } from "@proofmark/sdk/holder";
import { cli, cliOk, file, person } from "./stack.js";

const FIELD_ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n;
const holderFile = (secret, version = 1) =>
  `{"format": "proofmark-holder", "version": ${version}, "secret": ${secret}}`;

function encodings(text) {
  return ["", "\ufeff", "\ufeff\ufeff"].flatMap((mark) => {
    const marked = mark + text.replaceAll("\n", "\r\n");
    return [marked, Buffer.from(marked), Buffer.from(marked, "utf16le"), Buffer.from(marked, "utf16le").swap16()];
  });
}

describe("the CLI's files", () => {
  it("reads and writes them unchanged, however they were saved", async () => {
    const [holderPath, credentialPath] = [file(), file()];
    const { commitment } = await cliOk("holder", "new", "--out", holderPath);
    await cliOk(
      "credential",
      "issue",
      "--holder",
      commitment,
      "--born",
      "1964-02-29",
      "--country",
      "Kosovo",
      "--expires",
      "2090-01-31",
      "--out",
      credentialPath,
    );
    for (const [type, path] of [
      [HolderSecret, holderPath],
      [Credential, credentialPath],
    ]) {
      const text = readFileSync(path, "utf8");
      for (const contents of encodings(text))
        assert.deepEqual(JSON.parse(type.fromFile(contents).toFile()), JSON.parse(text));
    }
    assert.equal(HolderSecret.fromFile(readFileSync(holderPath)).commitment, BigInt(commitment));
  });

  it("accepts and refuses the same holder files as the CLI", async () => {
    const secrets = [
      FIELD_ORDER - 1n,
      '" 0XfF "',
      `"${FIELD_ORDER}"`,
      '"0"',
      '"-5"',
      "1e21",
      "1.0",
      '"1_0"',
      "null",
      '["5"]',
      "05",
    ];
    const files = [
      ...secrets.map((secret) => holderFile(secret)),
      holderFile('"5"', 2),
      holderFile('"5"', '"1"'),
      "",
      "[]",
      "{",
      Buffer.from([0x7b, 0xeb]),
    ];
    let accepted = 0;
    for (const contents of files) {
      const { json } = await cli("holder", "show", "--holder", file(contents));
      if (!json) assert.throws(() => HolderSecret.fromFile(contents), { code: "invalid_file" }, String(contents));
      else assert.equal(HolderSecret.fromFile(contents).commitment, BigInt(json.commitment), String(contents));
      accepted += Boolean(json);
    }
    assert.equal(accepted, 3);
  });

  it("refuses a credential in which anything was changed", async () => {
    const { holder, credential } = await person();
    const other = JSON.parse((await person()).credential.toFile());
    const original = JSON.parse(credential.toFile());
    const order = 2736030358979909402780800718157159386076813972158567259200215660948447373041n;
    const negated = (value) => String(FIELD_ORDER - BigInt(value));
    const changes = [
      ...["holder", "serial", "signature"].map((name) => [{ [name]: other[name] }, /signature does not match/]),
      [{ born: "1990-04-08" }, /signature does not match/],
      [{ country: "FR" }, /signature does not match/],
      [{ expires: "2091-01-31" }, /signature does not match/],
      [{ born: "09/04/1990" }, /`born`.*ambiguous/],
      [{ serial: undefined }, /`serial`.*missing/],
      [{ signature: { ...original.signature, s: String(BigInt(original.signature.s) + order) } }, /`signature.s`/],
      [{ issuer: { x: "0", y: "1" } }, /prime order/],
      [{ issuer: { x: "1", y: "2" } }, /prime order/],
      [{ issuer: { x: negated(original.issuer.x), y: negated(original.issuer.y) } }, /prime order/],
      [{ issuer: { ...original.issuer, x: String(BigInt(original.issuer.x) + FIELD_ORDER) } }, /prime order/],
    ];
    for (const [change, problem] of changes) {
      assert.throws(() => Credential.fromFile(JSON.stringify({ ...original, ...change })), problem);
    }
    assert.throws(() => Credential.fromFile(holder.toFile()), /the holder file was given in its place/);
  });

  it("keeps the secret and the claims out of logs and errors", async () => {
    const { holder, credential } = await person();
    const secret = String(holder.reveal());
    const errors = [holder.toFile().slice(0, -3), holderFile(`"${secret}x"`), holderFile(`${secret}x`)].map((text) => {
      try {
        return HolderSecret.fromFile(text);
      } catch (error) {
        return error;
      }
    });
    assert.ok(errors.every((error) => error.code === "invalid_file"));
    const logged = inspect([holder, credential, errors], { depth: null });
    assert.ok(!logged.includes(secret.slice(-9)) && !logged.includes("1990-04-09"), logged);
  });
});
