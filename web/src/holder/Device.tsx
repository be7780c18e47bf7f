import { Credential, HolderSecret } from "@proofmark/sdk/holder";
import type { ReactNode } from "react";
import { href } from "../route";
import { Act } from "../ui/dialogs";
import { Button, Choice, type Entries, Form, Input } from "../ui/forms";
import { Badge, Card, Facts, Page } from "../ui/layout";
import { Empty } from "../ui/states";
import { countryName, download, Long } from "../ui/values";
import { NO_CASE } from "./applicant";
import { EraseVault, type Holdings, WithHoldings } from "./vault";

export function Device(): ReactNode {
  return (
    <Page
      title="This device"
      lead="Your secret and credential are kept encrypted in this browser. Exported files work with the command line too."
    >
      <WithHoldings>
        {(holdings) => (
          <>
            <div className="columns">
              <Secret {...holdings} />
              <KeptCredential {...holdings} />
            </div>
            <div className="columns">
              <Card title="Import">
                <Import {...holdings} />
              </Card>
              <Protection {...holdings} />
            </div>
          </>
        )}
      </WithHoldings>
    </Page>
  );
}

function Secret({ holder, save }: Holdings): ReactNode {
  return (
    <Card title="Holder secret">
      {holder ? (
        <>
          <Facts of={{ Commitment: <Long value={holder.commitment} /> }} />
          <p className="quiet">
            An issuer sees only the commitment. Export the secret and keep it safe: a browser can clear its storage. The
            file is not encrypted.
          </p>
          <div className="row">
            <Button onClick={() => download("holder.json", holder.toFile())}>Export secret</Button>
          </div>
        </>
      ) : (
        <>
          <Empty title="No secret yet">One is made when you apply for a credential.</Empty>
          <div className="row">
            <Act label="Make a secret now" work={() => save({ holder: HolderSecret.generate() })} />
          </div>
        </>
      )}
    </Card>
  );
}

function KeptCredential({ credential }: Holdings): ReactNode {
  return (
    <Card title="Credential">
      {credential ? (
        <>
          <CredentialFacts credential={credential} />
          <div className="row">
            <Button onClick={() => download("credential.json", credential.toFile())}>Export credential</Button>
          </div>
        </>
      ) : (
        <Empty title="No credential yet">
          <a href={href("pass")}>Apply for one</a>, or import its file.
        </Empty>
      )}
    </Card>
  );
}

export function CredentialFacts({ credential: { claims } }: { credential: Credential }): ReactNode {
  return <Facts of={{ Born: claims.born, Country: countryName(claims.country), Expires: claims.expires }} />;
}

export function Import({ holder: kept, save }: Holdings): ReactNode {
  const take = async (entries: Entries, form: HTMLFormElement): Promise<string> => {
    const [holderFile, credentialFile] = [await entries.file("holder"), await entries.file("credential")];
    const holder = holderFile && HolderSecret.fromFile(holderFile);
    const credential = credentialFile && Credential.fromFile(credentialFile);
    if (!holder && !credential) throw new Error("Choose a holder file, a credential file, or both.");
    if (!holder && !kept) throw new Error("A credential works only with its secret. Choose the holder file too.");
    // A case under way is bound to the secret that it was opened with.
    const notes = holder && holder.commitment !== kept?.commitment ? NO_CASE : undefined;
    await save({ holder, credential, notes }, { replaceHolder: entries.checked("replace") });
    form.reset();
    return "Imported. The files were read here and sent nowhere.";
  };
  return (
    <Form submit="Import" onSubmit={take}>
      <Input label="Holder file" name="holder" type="file" />
      <Input label="Credential file" name="credential" type="file" />
      {kept && <Choice name="replace">Replace the secret on this device, which is then lost</Choice>}
    </Form>
  );
}

function Protection({ vault, hasPassphrase, refresh }: Holdings): ReactNode {
  const protect = async (entries: Entries, form: HTMLFormElement): Promise<string> => {
    if (entries.exact("passphrase") !== entries.exact("again")) throw new Error("The two passphrases differ.");
    await vault.setPassphrase(entries.exact("passphrase"));
    form.reset();
    refresh();
    return "The passphrase is set. Nobody can reset it for you.";
  };
  const badge = hasPassphrase ? <Badge tone="good">Passphrase set</Badge> : <Badge tone="warn">No passphrase</Badge>;
  return (
    <Card title="Protection" actions={badge}>
      {!hasPassphrase && (
        <p className="quiet">Without one, anyone who can use or copy this browser profile can act as you.</p>
      )}
      <Form submit="Set passphrase" onSubmit={protect} beside={<EraseVault onErased={refresh} />}>
        <Input
          label="New passphrase"
          name="passphrase"
          type="password"
          autoComplete="new-password"
          minLength={10}
          required
        />
        <Input label="Repeat it" name="again" type="password" autoComplete="new-password" required />
      </Form>
    </Card>
  );
}
