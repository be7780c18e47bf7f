import { Component, type ReactNode, useEffect, useRef, useState } from "react";
import { href, useRoute } from "./route";
import { MENU } from "./screens";
import { useStack } from "./stack";
import { Icon } from "./ui/Icon";
import { Badge, Page } from "./ui/layout";
import { Empty, Problem } from "./ui/states";
import { WalletMenu } from "./wallet/WalletMenu";

/** The frame around every screen: the menu, the wallet, and where focus goes when the screen changes. */
export function Shell(): ReactNode {
  const { deployment } = useStack();
  const route = useRoute();
  const [path = "", first, second] = route;
  const place = route.join("/");
  const screen = MENU.flatMap((group) => group.screens).find((screen) => screen.path === path);
  const [menuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const shown = useRef(place);

  useEffect(() => {
    if (shown.current === place) return;
    shown.current = place;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);

  return (
    <div className="shell">
      <button className="skip" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <aside className="side" aria-label="Console">
        <div className="side-head">
          <a className="brand" href={href()}>
            <img src="icon.svg" alt="" width="26" height="26" />
            Proofmark
          </a>
          <button className="menu" aria-expanded={menuOpen} aria-controls="menu" onClick={() => setMenuOpen(!menuOpen)}>
            <Icon name={menuOpen ? "cross" : "menu"} /> Menu
          </button>
        </div>
        <nav id="menu" aria-label="Screens" data-open={menuOpen} onClick={() => setMenuOpen(false)}>
          {MENU.map(({ audience, screens }) => (
            <div key={audience} role="group" aria-label={audience}>
              <p aria-hidden="true">{audience}</p>
              {screens.map((item) => (
                <a key={item.path} href={href(item.path)} aria-current={item === screen ? "page" : undefined}>
                  <Icon name={item.icon} />
                  {item.label}
                </a>
              ))}
            </div>
          ))}
        </nav>
      </aside>
      <div className="stage">
        <header className="top">
          <span className="quiet">Chain {deployment.chain_id}</span>
          {deployment.development && <Badge tone="warn">Development</Badge>}
          <WalletMenu />
        </header>
        <main ref={main} tabIndex={-1}>
          <Fence key={place}>
            {screen?.show(first, second) ?? (
              <Page title="No such screen">
                <Empty title="This address leads nowhere">Choose a screen from the menu.</Empty>
              </Page>
            )}
          </Fence>
        </main>
      </div>
    </div>
  );
}

/** Keeps a screen that fails to draw from taking the menu with it. */
class Fence extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <Page title="This screen cannot be shown">
        <Problem error={this.state.error} onRetry={() => this.setState({ error: undefined })} />
      </Page>
    );
  }
}
