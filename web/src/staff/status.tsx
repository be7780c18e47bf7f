import type { Schemas } from "@proofmark/sdk";
import type { ReactNode } from "react";
import { Badge, type Tone } from "../ui/layout";
import { words } from "../ui/values";

export type Case = Schemas["KycCase"];
export type CaseStatus = Case["current_status"];

/** What each part of a case's workspace is given. */
export interface CaseProps {
  found: Case;
  onChange: () => void;
}

export const STATUS_TONES: Record<CaseStatus, Tone> = {
  DRAFT: "info",
  DOCUMENTS_SUBMITTED: "info",
  EXTRACTION_IN_PROGRESS: "wait",
  EXTRACTION_FAILED: "warn",
  PENDING: "wait",
  PENDING_REVIEW: "wait",
  WAITING_FOR_CUSTOMER: "wait",
  ESCALATED: "warn",
  SUSPENDED: "bad",
  APPROVED: "good",
  REJECTED: "bad",
  ERASED: "info",
};

export function StatusBadge({ status }: { status: CaseStatus }): ReactNode {
  return <Badge tone={STATUS_TONES[status]}>{words(status)}</Badge>;
}

export function nameOf({ legal_first_name, legal_last_name }: Schemas["KycCaseSummary"]): string {
  return [legal_first_name, legal_last_name].filter(Boolean).join(" ") || "No name";
}
