import { concat, getAddress, keccak256, toHex, type Address, type Hex } from "viem";
import { failure } from "./errors.js";

/** A whole number: a bigint, a safe integer, or decimal or 0x text. */
export type Uint = bigint | number | string;

/** The number, if it fits 256 bits and is written with no sign, separator or exponent. */
export function readUint(value: unknown): bigint | undefined {
  if (!(typeof value === "bigint" || typeof value === "string" || Number.isSafeInteger(value))) return undefined;
  const text = String(value).trim();
  return /^(\d+|0x[\da-f]+)$/i.test(text) && BigInt(text) >> 256n === 0n ? BigInt(text) : undefined;
}

export function parseUint(value: Uint, field: string, bits = 256): bigint {
  const number = readUint(value);
  if (number !== undefined && number >> BigInt(bits) === 0n) return number;
  throw failure("input", "invalid_value", `${field} must be a whole number below 2^${bits}.`, { details: { field } });
}

/** Reads an address in lower case, upper case or checksummed. A wrong mixed-case checksum is a typing error. */
export function parseAddress(text: string, field = "address"): Address {
  const refuse = (message: string) => failure("input", "invalid_address", message, { details: { field } });
  const digits = /^0x([\da-f]{40})$/i.exec(String(text).trim())?.[1];
  if (!digits) throw refuse("An address is 0x and 40 hex digits.");
  const address = getAddress(`0x${digits.toLowerCase()}`);
  if (![digits.toLowerCase(), digits.toUpperCase(), address.slice(2)].includes(digits)) {
    throw refuse("The address has a wrong checksum. Copy it again.");
  }
  return address;
}

/** The keccak of the public inputs as 32-byte words, as `isVerified` takes it. */
export function inputsHash(inputs: readonly Uint[]): Hex {
  const words = inputs.map((input, index) => toHex(parseUint(input, `inputs[${index}]`), { size: 32 }));
  return keccak256(concat(["0x", ...words]));
}

export function statementId(circuitId: Hex, inputsHash: Hex): Hex {
  return keccak256(concat([circuitId, inputsHash]));
}
