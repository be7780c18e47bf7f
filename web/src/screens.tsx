/** Every screen, by the first segment of its route, grouped as the menu shows them. */
import type { ReactNode } from "react";
import { Batch, Batches } from "./explore/Batches";
import { Challenges } from "./explore/Challenges";
import { Check } from "./explore/Check";
import { Circuits } from "./explore/Circuits";
import { Overview } from "./explore/Overview";
import { Statement, Statements } from "./explore/Statements";
import { Verify } from "./explore/Verify";
import { Device } from "./holder/Device";
import { MyPass } from "./holder/MyPass";
import { Deployment } from "./owner/Deployment";
import { NewPolicy, Policies } from "./owner/Policies";
import { Policy } from "./owner/Policy";
import { Cases } from "./staff/Cases";
import { NewCase } from "./staff/NewCase";
import { Screening } from "./staff/Screening";
import { Workspace } from "./staff/Workspace";
import type { IconName } from "./ui/Icon";

export interface Screen {
  path: string;
  label: string;
  icon: IconName;
  /** Given the rest of the route. */
  show: (first?: string, second?: string) => ReactNode;
}

export const MENU: { audience: string; screens: Screen[] }[] = [
  {
    audience: "Holder",
    screens: [
      { path: "pass", label: "My pass", icon: "pass", show: (policy) => <MyPass policy={policy} /> },
      { path: "device", label: "This device", icon: "lock", show: () => <Device /> },
    ],
  },
  {
    audience: "Anyone",
    screens: [
      { path: "", label: "Overview", icon: "chart", show: () => <Overview /> },
      {
        path: "check",
        label: "Check an address",
        icon: "search",
        show: (policy, address) => <Check policy={policy} address={address} />,
      },
      { path: "verify", label: "Verify a proof", icon: "file", show: () => <Verify /> },
      {
        path: "circuits",
        label: "Circuits",
        icon: "circuit",
        show: (id) => (id ? <Statements circuitId={id} /> : <Circuits />),
      },
      {
        path: "statements",
        label: "Statements",
        icon: "list",
        show: (id) => (id ? <Statement id={id} /> : <Statements />),
      },
      { path: "batches", label: "Batches", icon: "layers", show: (id) => (id ? <Batch id={id} /> : <Batches />) },
      { path: "challenges", label: "Challenges", icon: "flag", show: () => <Challenges /> },
    ],
  },
  {
    audience: "Policy owner",
    screens: [
      {
        path: "policies",
        label: "Policies",
        icon: "sliders",
        show: (id) => (id === "new" ? <NewPolicy /> : id ? <Policy id={id} /> : <Policies />),
      },
      { path: "deployment", label: "Deployment", icon: "box", show: () => <Deployment /> },
    ],
  },
  {
    audience: "Issuer staff",
    screens: [
      { path: "cases", label: "Cases", icon: "folder", show: (id) => (id ? <Workspace id={id} /> : <Cases />) },
      { path: "new-case", label: "New case", icon: "plus", show: () => <NewCase /> },
      { path: "screening", label: "Screening", icon: "shield", show: () => <Screening /> },
    ],
  },
];
