import { type Client, isProofmarkError, type Reply } from "@proofmark/sdk";
import { createContext, type ReactNode, use } from "react";
import { useStack } from "../stack";
import { Act } from "../ui/dialogs";
import { Button } from "../ui/forms";
import { Card, Page } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Empty, Loaded, Problem } from "../ui/states";
import { beginSignIn, type Provider, signOut, staffToken } from "./sign-in";

/** A signed-in member of staff. Roles only decide what is offered: the issuer enforces them. */
export type Staff = Reply<"get", "/api/v1/staff/me"> & { client: Client };

const StaffContext = createContext<Staff | undefined>(undefined);

export function useStaff(): Staff {
  const staff = use(StaffContext);
  if (!staff) throw new Error("A staff screen was shown before sign-in.");
  return staff;
}

async function identify(
  anonymous: Client,
  signal: AbortSignal,
): Promise<{ provider?: Provider; staff?: Staff; refusal?: unknown }> {
  const { oidc: provider } = await anonymous.issuer.get("/api/v1/issuer", { signal });
  if (!provider) return {};
  const token = await staffToken(provider);
  if (!token) return { provider };
  const client = anonymous.withToken((service) => (service === "issuer" ? token : undefined));
  try {
    return { provider, staff: { ...(await client.issuer.get("/api/v1/staff/me", { signal })), client } };
  } catch (error) {
    if (!isProofmarkError(error) || ![401, 403].includes(error.http_status ?? 0)) throw error;
    signOut();
    return { provider, refusal: error };
  }
}

/** A page whose contents are shown only after signing in. */
export function StaffPage({
  title,
  lead,
  children,
}: {
  title: string;
  lead: ReactNode;
  children: ReactNode;
}): ReactNode {
  const { client } = useStack();
  const query = useQuery((signal) => identify(client, signal), [client]);
  const member = query.data?.staff;
  const leave = (): void => {
    signOut();
    query.reload();
  };
  const account = member && (
    <div className="row">
      <span className="who">
        <bdi>{member.name ?? member.subject}</bdi>
        <small>{member.roles.join(", ")}</small>
      </span>
      <Button onClick={leave}>Sign out</Button>
    </div>
  );
  return (
    <Page title={title} lead={lead} actions={account}>
      <Loaded query={query} what="your sign-in">
        {({ provider, staff, refusal }) => {
          if (staff) return <StaffContext value={staff}>{children}</StaffContext>;
          if (!provider)
            return <Empty title="Staff cannot sign in">This issuer was started without --oidc-issuer.</Empty>;
          return (
            <Card title="For the issuer's staff">
              {refusal !== undefined && <Problem error={refusal} />}
              <p>You sign in at {new URL(provider.issuer).host}, and come back here.</p>
              <div className="row">
                <Act kind="primary" label="Sign in" work={() => beginSignIn(provider)} />
              </div>
            </Card>
          );
        }}
      </Loaded>
    </Page>
  );
}
