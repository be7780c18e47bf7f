import { parseAddress } from "@proofmark/sdk";
import { type Chain, deployEligibility } from "@proofmark/sdk/contracts";
import type { ReactNode } from "react";
import { parseEventLogs } from "viem";
import { useStack } from "../stack";
import { Act } from "../ui/dialogs";
import { Button, type Entries, Form, Input, Select } from "../ui/forms";
import { Card, Facts, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Loaded } from "../ui/states";
import { count, Long } from "../ui/values";
import { Connect } from "../wallet/WalletMenu";
import { useJoined, WithContract } from "./joined";

export function Deployment(): ReactNode {
  return (
    <Page
      title="Deployment"
      lead="Policies live in an Eligibility contract. Use this server's, join another, or deploy your own."
    >
      <WithContract>{(chain) => <Contracts chain={chain} />}</WithContract>
    </Page>
  );
}

function Contracts({ chain }: { chain: Chain }): ReactNode {
  const { deployment, wallet } = useStack();
  const [joined, join] = useJoined();
  const counts = useQuery(
    () =>
      Promise.all([
        chain.client.readContract({ ...chain.eligibility, functionName: "issuerCount" }),
        chain.client.readContract({ ...chain.eligibility, functionName: "policyCount" }),
      ]),
    [chain],
  );

  const joinOther = async (entries: Entries): Promise<string> => {
    const address = parseAddress(entries.text("address"));
    if (!(await chain.client.getCode({ address })))
      throw new Error(`Chain ${chain.id} has no contract at that address.`);
    const registry = await chain.client.readContract({ ...chain.eligibility, address, functionName: "registry" });
    if (registry !== deployment.registry) throw new Error(`That contract relies on another registry, ${registry}.`);
    join(address);
    return "Joined.";
  };

  const deploy = async (): Promise<string> => {
    const { address } = await deployEligibility(chain, await wallet.signer(), { circuitId: deployment.circuit_id });
    join(address);
    return "Deployed and joined. Keep its address, and register an issuer next.";
  };

  return (
    <>
      <Card
        title="In use"
        actions={joined && <Button onClick={() => join(deployment.eligibility)}>Back to this server's</Button>}
      >
        <Facts
          of={{
            Chain: chain.id,
            Eligibility: <Long value={chain.eligibility.address} whole />,
            Registry: <Long value={chain.registry.address} whole />,
            Circuit: !joined && <Long value={deployment.circuit_id} />,
          }}
        />
        <Loaded query={counts} what="the contract">
          {([issuers, policies]) => (
            <p>
              It has {count(issuers, "issuer")} and {count(policies, "policy", "policies")}.
            </p>
          )}
        </Loaded>
      </Card>
      <div className="columns">
        <Card title="Join another">
          <Form kind="plain" submit="Join" onSubmit={joinOther}>
            <Input
              label="Eligibility contract"
              name="address"
              hint="Its code is not checked: join only one that you trust."
              required
            />
          </Form>
        </Card>
        <Card title="Deploy your own">
          <p className="quiet">
            A new contract on the same registry and circuit, with no owner, issuers or policies. Holders need a server
            that is set up for it.
          </p>
          <Connect />
          <div className="row">
            <Act label="Deploy" warning="Your wallet pays to deploy a new Eligibility contract." work={deploy} />
          </div>
        </Card>
      </div>
      <RegisterIssuer chain={chain} onRegistered={counts.reload} />
    </>
  );
}

function RegisterIssuer({ chain, onRegistered }: { chain: Chain; onRegistered: () => void }): ReactNode {
  const { wallet } = useStack();
  const register = async (entries: Entries): Promise<string> => {
    const args = [[BigInt(entries.text("x")), BigInt(entries.text("y"))], Number(entries.text("kind"))] as const;
    const { logs } = await chain.send(await wallet.signer(), {
      ...chain.eligibility,
      functionName: "registerIssuer",
      args,
    });
    const [event] = parseEventLogs({ abi: chain.eligibility.abi, eventName: "IssuerRegistered", logs });
    onRegistered();
    return `Registered as issuer ${event?.args.issuerId}.`;
  };
  return (
    <Card title="Register an issuer">
      <p className="quiet">
        A policy names the issuer whose credentials it accepts. The wallet that registers one controls its key and
        publishes its revocations.
      </p>
      <Form kind="plain" submit="Register" onSubmit={register}>
        <div className="fields">
          <Input label="Public key, x" name="x" inputMode="numeric" pattern="\d+" required />
          <Input label="Public key, y" name="y" inputMode="numeric" pattern="\d+" required />
          <Select
            label="Its credentials state"
            name="kind"
            options={[
              ["0", "Nationality"],
              ["1", "Country of residence"],
            ]}
          />
        </div>
      </Form>
    </Card>
  );
}
