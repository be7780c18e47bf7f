import type { EIP1193Provider } from "viem";

/** A wallet that the user can choose. Its name and icon are its own word: show them as text and in an `<img>`. */
export interface WalletOption {
  /** Its reverse domain name, which stays the same from visit to visit. */
  id: string;
  name: string;
  /** A data URI. */
  icon?: string;
  provider: EIP1193Provider;
}

interface Announcement {
  info?: { rdns?: unknown; name?: unknown; icon?: unknown };
  provider?: EIP1193Provider;
}

/** Reports the page's wallets (EIP-6963) now and whenever another appears. Returns the function that stops it. */
export function discoverWallets(onChange: (options: WalletOption[]) => void): () => void {
  if (typeof window === "undefined") return () => undefined;
  const found: WalletOption[] = [];
  const listen = (event: Event) => {
    const { info: { rdns, name, icon } = {}, provider } = (event as CustomEvent<Announcement | null>).detail ?? {};
    if (typeof rdns !== "string" || typeof name !== "string" || typeof provider?.request !== "function") return;
    // The first to claim an id keeps it, so that no later script can take a wallet's place.
    if (found.some((option) => option.id === rdns)) return;
    const image = typeof icon === "string" && icon.trimStart().startsWith("data:image/") ? icon : undefined;
    found.push({ id: rdns, name, icon: image, provider });
    onChange([...found]);
  };
  window.addEventListener("eip6963:announceProvider", listen);
  window.dispatchEvent(new Event("eip6963:requestProvider"));

  // The browsers inside some phone wallets still offer only this.
  const { ethereum } = window as { ethereum?: EIP1193Provider };
  if (found.length === 0 && ethereum) onChange([{ id: "injected", name: "Browser wallet", provider: ethereum }]);
  return () => window.removeEventListener("eip6963:announceProvider", listen);
}
