import type { Client, ProofSubmission, RequestBody } from "@proofmark/sdk";
import { type ReactNode, useRef, useState } from "react";
import { href } from "../route";
import { useStack } from "../stack";
import { FileDrop } from "../ui/FileDrop";
import { type Entries, Form, Input, Select } from "../ui/forms";
import { Badge, Card, Facts, Notice, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded } from "../ui/states";
import { count, Long, optionsOf, words } from "../ui/values";

type Key = RequestBody<"post", "/api/v1/circuits">;
type Route = NonNullable<ProofSubmission["route"]>;

/** The files as they were verified. Submitting sends these, whatever the form holds by then. */
interface Verified {
  caller: Client;
  key: Key;
  proof: Pick<ProofSubmission, "proof" | "public_inputs">;
  valid: boolean;
}

const ROUTES: [Route, string][] = [
  ["stored", "Stored: read with isVerified"],
  ["rooted", "Rooted: cheapest, read with isIncluded"],
  ["proved", "Proved: checked on chain, read with isProved"],
];

export function Verify(): ReactNode {
  const { client, deployment } = useStack();
  const [verified, setVerified] = useState<Verified>();
  // A verdict is of the files that were sent. One that arrives after the form has changed is dropped.
  const edition = useRef(0);
  const forget = (): number => {
    setVerified(undefined);
    return ++edition.current;
  };

  const verify = async (entries: Entries): Promise<void> => {
    const asked = forget();
    // Files go as bytes: parsing them here would round a large unquoted number.
    const key = {
      key: await entries.file("key"),
      common: await entries.file("common"),
      format: entries.optional("format"),
      commitment_hash: entries.optional("commitment_hash"),
      transcript: entries.optional("transcript"),
    } as Key;
    const proof = { proof: await entries.file("proof"), public_inputs: await entries.file("public_inputs") };
    const caller = client.withToken(entries.text("api_key"));
    const { valid } = await caller.verify({ ...key, ...proof });
    if (asked === edition.current) setVerified({ caller, key, proof, valid });
  };

  const keyHint = deployment.development
    ? "It is api_key in .proofmark/profile.json."
    : "From the attestor's operator. It is not stored.";
  return (
    <Page
      title="Verify a proof"
      lead="The attestor checks it and posts nothing. If it is valid, you can submit it to the registry."
    >
      <Card title="Files">
        <div onChange={forget}>
          <Form submit="Verify" onSubmit={verify}>
            <div className="fields">
              <FileDrop label="Verification key" name="key" hint="Drop or choose a file" required />
              <FileDrop label="Proof" name="proof" hint="Drop or choose a file" required />
              <FileDrop label="Public inputs" name="public_inputs" hint="Unless the proof holds them" />
            </div>
            <Input label="API key" name="api_key" type="password" hint={keyHint} required />
            <details>
              <summary>Options for other proof systems</summary>
              <div className="fields">
                <Input label="Format" name="format" hint="Detected if left empty." />
                <Select
                  label="Commitment hash"
                  name="commitment_hash"
                  options={optionsOf(["", "default", "keccak256", "sha256"])}
                />
                <Select label="Transcript" name="transcript" options={optionsOf(["", "keccak", "poseidon"])} />
                <Input label="Common data" name="common" type="file" />
              </div>
            </details>
          </Form>
        </div>
      </Card>
      <Card title="Verdict">
        {verified ? <Verdict verified={verified} /> : <Empty title="Nothing verified yet">Add the files above.</Empty>}
      </Card>
    </Page>
  );
}

function Verdict({ verified: { caller, key, proof, valid } }: { verified: Verified }): ReactNode {
  const [submitted, setSubmitted] = useState<{ id: string; route: Route }>();
  const submit = async (entries: Entries): Promise<void> => {
    const route = entries.text("route") as Route;
    const { circuit_id } = await caller.registerCircuit(key);
    setSubmitted({ id: (await caller.submitProof({ circuit_id, route, ...proof })).statement_id, route });
  };
  return (
    <>
      <Notice tone={valid ? "good" : "bad"} role="status">
        <strong className="verdict">{valid ? "Valid" : "Not valid"}</strong>
        <p>The proof {valid ? "holds" : "does not hold"} for this key and these inputs.</p>
      </Notice>
      {valid && (
        <Form inline submit="Submit to the registry" onSubmit={submit}>
          <Select label="Route" name="route" options={ROUTES} />
        </Form>
      )}
      {submitted && <Submitted {...submitted} />}
    </>
  );
}

function Submitted({ id, route }: { id: string; route: Route }): ReactNode {
  const { client } = useStack();
  const query = useQuery(
    (signal) =>
      client.attestor.get("/api/v1/proofs/{statement_id}", { path: { statement_id: id }, query: { route }, signal }),
    [client, id, route],
    1500,
  );
  return (
    <Loaded query={query} what="the statement">
      {({ status, tx_hash, block_number }) => (
        <Facts
          of={{
            Status: (
              <Badge tone={status === "queued" ? "wait" : status === "voided" ? "bad" : "good"}>{words(status)}</Badge>
            ),
            Statement: <Long value={id} to={status === "queued" ? undefined : href("statements", id)} />,
            Transaction: tx_hash && <Long value={tx_hash} />,
            Block: block_number && count(block_number),
          }}
        />
      )}
    </Loaded>
  );
}
