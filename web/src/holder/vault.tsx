/** The holder's secret and credential, as the screens reach them. */
import {
  eraseVault,
  openVault,
  type Vault,
  type VaultChange,
  type VaultContents,
  vaultProtection,
} from "@proofmark/sdk/holder";
import type { ReactNode } from "react";
import { Act } from "../ui/dialogs";
import { Form, Input } from "../ui/forms";
import { Card } from "../ui/layout";
import { useQuery } from "../ui/query";
import { Loaded } from "../ui/states";

export interface Holdings extends VaultContents {
  vault: Vault;
  hasPassphrase: boolean;
  /** Shows what the vault holds now. */
  refresh: () => void;
  save: (change: VaultChange, options?: { replaceHolder: boolean }) => Promise<void>;
}

/** Kept while the page lives, so that a passphrase is asked once and not on each screen. */
let unlocked: Vault | undefined;

async function look(): Promise<Omit<Holdings, "refresh" | "save"> | "locked"> {
  const hasPassphrase = (await vaultProtection()) === "passphrase";
  if (hasPassphrase && !unlocked) return "locked";
  const vault = (unlocked ??= await openVault());
  try {
    return { ...(await vault.read()), vault, hasPassphrase };
  } catch (error) {
    // Another tab may have erased it or changed its passphrase. The next look starts afresh.
    unlocked = undefined;
    throw error;
  }
}

export function EraseVault({ onErased }: { onErased: () => void }): ReactNode {
  const erase = async (): Promise<void> => {
    await eraseVault();
    unlocked = undefined;
    onErased();
  };
  const warning =
    "The secret and the credential are removed from this browser for good. Without an exported copy you cannot " +
    "renew a pass, and the issuer must review you again.";
  return <Act kind="danger" label="Erase everything" warning={warning} work={erase} />;
}

export function WithHoldings({ children }: { children: (holdings: Holdings) => ReactNode }): ReactNode {
  const query = useQuery(look, []);
  const refresh = query.reload;
  const unlock = async (passphrase: string): Promise<void> => {
    unlocked = await openVault({ passphrase });
    refresh();
  };
  return (
    <>
      <Loaded query={query} what="what this device keeps">
        {(found) =>
          found === "locked" ? (
            <Card title="Unlock this device">
              <Form inline submit="Unlock" onSubmit={(entries) => unlock(entries.exact("passphrase"))}>
                <Input label="Passphrase" name="passphrase" type="password" autoComplete="current-password" required />
              </Form>
            </Card>
          ) : (
            children({ ...found, refresh, save: (change, options) => found.vault.save(change, options).then(refresh) })
          )
        }
      </Loaded>
      {(query.data === "locked" || query.error !== undefined) && (
        <div className="row">
          <EraseVault onErased={refresh} />
          <span className="quiet">If it cannot be opened, start again and import your files.</span>
        </div>
      )}
    </>
  );
}
