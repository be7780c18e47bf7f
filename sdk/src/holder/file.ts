import { failure, isProofmarkError, type ProofmarkError } from "../errors.js";
import { readUint } from "../values.js";
import { isOfPrimeOrder, type Point } from "./curve.js";

/** A file's bytes or its text. Prefer the bytes: `File.text()` garbles UTF-16. */
export type FileContents = Uint8Array | ArrayBuffer | string;

type Kind = "holder" | "credential";

const VERSION = 1;
/** Far above any real file, so that a video chosen by mistake is refused at once. */
const MOST_BYTES = 1 << 20;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** A file of the CLI. Its errors name the member at fault and never quote it, since it may be a secret. */
export class FileReader {
  readonly #kind: Kind;
  readonly #root: unknown;

  constructor(kind: Kind, contents: FileContents) {
    this.#kind = kind;
    this.#root = this.#parse(this.#decode(contents));

    const format = member(this.#root, "format");
    const other = kind === "holder" ? "credential" : "holder";
    if (format === `proofmark-${other}`) throw this.error(`the ${other} file was given in its place`);
    if (format !== `proofmark-${kind}`) throw this.error(`it lacks "format": "proofmark-${kind}"`);
    const version = this.number("version", 0n, 256n, "a number up to 255");
    if (version !== BigInt(VERSION)) {
      throw this.error(`it has version ${version}, and this program reads version ${VERSION}; upgrade Proofmark`);
    }
  }

  error(problem: string, field?: string): ProofmarkError {
    const message = `The ${this.#kind} file is unusable: ${field ? `\`${field}\`: ` : ""}${problem}.`;
    return failure("input", "invalid_file", message, { details: field ? { field } : {} });
  }

  text<T>(field: string, parse: (text: string) => T): T {
    const value = field.split(".").reduce(member, this.#root);
    if (value === undefined) throw this.error("it is missing", field);
    try {
      return parse(typeof value === "string" ? value : "");
    } catch (error) {
      throw isProofmarkError(error) ? this.error(error.message.replace(/\.$/, ""), field) : error;
    }
  }

  /** A number from `least` to below `limit`. It is never reduced: that would give one holder two names. */
  number(field: string, least: bigint, limit: bigint, expected: string): bigint {
    const number = this.text(field, readUint);
    if (number === undefined || number < least || number >= limit) throw this.error(`expected ${expected}`, field);
    return number;
  }

  point(field: string): Point {
    const word = (axis: string) => this.number(`${field}.${axis}`, 0n, 1n << 256n, "a whole number");
    const point = { x: word("x"), y: word("y") };
    if (!isOfPrimeOrder(point)) throw this.error("the point must be on Baby Jubjub, and of prime order", field);
    return point;
  }

  /** UTF-8 or UTF-16, with or without byte-order marks. */
  #decode(contents: FileContents): string {
    const size = typeof contents === "string" ? contents.length : contents.byteLength;
    if (size > MOST_BYTES) throw this.error("it is far too large");
    if (typeof contents === "string") return contents.replace(/^\ufeff+/, "");
    const bytes = new Uint8Array(contents);
    const encoding = sniff(bytes);
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, "");
    } catch {
      throw this.error(`the text is not valid ${encoding}; save it as UTF-8`);
    }
  }

  #parse(text: string): unknown {
    if (!text.trim()) throw this.error("it is empty");
    try {
      JSON.parse(text);
    } catch {
      throw this.error("it is not valid JSON");
    }
    // A bare number of 77 digits has to be read exactly, so each is put in quotes first.
    return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  }
}

export function writeFile(kind: Kind, members: object): string {
  const decimal = (_: string, value: unknown) => (typeof value === "bigint" ? value.toString() : value);
  return `${JSON.stringify({ format: `proofmark-${kind}`, version: VERSION, ...members }, decimal, 2)}\n`;
}

function member(parent: unknown, name: string): unknown {
  return typeof parent === "object" && parent !== null ? (parent as Record<string, unknown>)[name] : undefined;
}

/** A file begins with a mark or with an ASCII character, which UTF-16 pairs with a zero byte. */
function sniff([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "UTF-16BE";
  return "UTF-8";
}
