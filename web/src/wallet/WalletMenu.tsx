import { type ReactNode, useEffect, useState } from "react";
import { useStack, useWalletState } from "../stack";
import { Act, Dialog } from "../ui/dialogs";
import { Button } from "../ui/forms";
import { Icon } from "../ui/Icon";
import { Facts, Notice } from "../ui/layout";
import { useAction } from "../ui/query";
import { Empty, Outcome, Waiting } from "../ui/states";
import { Long, shorten } from "../ui/values";
import { fundIfThrowaway, isThrowaway } from "./throwaway";

const LAST_USED = "proofmark.v1.wallet";

/** The wallet's button in the top bar. It also takes up the connection of an earlier visit. */
export function WalletMenu(): ReactNode {
  const { wallet } = useStack();
  const { status, account, option, options } = useWalletState();
  const [open, setOpen] = useState(false);
  const [lastUsed] = useState(() => localStorage.getItem(LAST_USED));
  const announced = options.find(({ id }) => id === lastUsed)?.id;

  useEffect(() => {
    if (!announced || wallet.getState().status !== "disconnected") return;
    // The chain may have been made afresh. If funding fails, the first transaction says that gas is lacking.
    wallet
      .reconnect(announced)
      .then(fundIfThrowaway)
      .catch(() => undefined);
  }, [wallet, announced]);

  const disconnect = (): void => {
    localStorage.removeItem(LAST_USED);
    wallet.disconnect();
  };
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <Icon name={status === "wrong_chain" ? "warning" : "wallet"} />
        {status === "wrong_chain" ? "Wrong chain" : account ? shorten(account) : "Connect wallet"}
      </Button>
      {open && (
        <Dialog title="Wallet" onClose={() => setOpen(false)}>
          <Connect onConnected={() => setOpen(false)} />
          {account && (
            <>
              <Facts of={{ Wallet: option?.name, Account: <Long value={account} whole /> }} />
              <div className="row">
                <Button onClick={disconnect}>Disconnect</Button>
              </div>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}

/** Whatever stands between the user and a wallet on the right chain; nothing once there is one. */
export function Connect({ onConnected }: { onConnected?: () => void }): ReactNode {
  const { wallet, deployment } = useStack();
  const { status, options, chainId } = useWalletState();
  const action = useAction();

  const connect = async (id: string): Promise<void> => {
    const state = await wallet.connect(id);
    localStorage.setItem(LAST_USED, id);
    await fundIfThrowaway(state);
    if (state.status === "connected") onConnected?.();
  };

  if (status === "connected") return <Outcome of={action} />;
  if (status === "wrong_chain") {
    return (
      <div className="stack">
        <Notice tone="warn" role="alert">
          Your wallet is on chain {chainId}, and this deployment is on chain {deployment.chain_id}.
        </Notice>
        <div className="row">
          <Act kind="primary" label={`Switch to chain ${deployment.chain_id}`} work={wallet.switchChain} />
        </div>
      </div>
    );
  }
  if (options.length === 0) {
    return (
      <Empty title="No wallet found">Install a browser wallet, or open this page in a wallet's own browser.</Empty>
    );
  }
  return (
    <div className="stack">
      <div className="wallets">
        {options.map((option) => (
          <Button key={option.id} onClick={() => action.run(() => connect(option.id))}>
            {option.icon ? <img src={option.icon} alt="" width="24" height="24" /> : <Icon name="wallet" />}
            <span>
              {option.name}
              {isThrowaway(option) && <small>Built in, for trying things out. It signs without asking.</small>}
            </span>
          </Button>
        ))}
      </div>
      {action.busy && <Waiting>Waiting for the wallet…</Waiting>}
      <Outcome of={action} />
    </div>
  );
}
