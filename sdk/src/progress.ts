import type { Abortable } from "./waiting.js";

/** How far an enrolment is. The stages come in this order. */
export interface Progress {
  stage: "revocations" | "download" | "witness" | "proof" | "signature" | "sending" | "confirming";
  /** From 0 to 1 within the stage, where that is known. */
  fraction?: number;
}

export interface Watchable extends Abortable {
  onProgress?: (progress: Progress) => void;
}
