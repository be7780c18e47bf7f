/**
 * The console. It asks its server for the deployment, makes the SDK's client, wallet and prover from
 * that (`stack`), and shows the screen that the address names (`screens`).
 */
import { loadDeployment } from "@proofmark/sdk";
import { type ReactNode, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Shell } from "./Shell";
import { openStack, StackContext } from "./stack";
import { takeSignInReply } from "./staff/sign-in";
import { useQuery } from "./ui/query";
import { Loaded } from "./ui/states";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/controls.css";
import "./styles/content.css";
import "./styles/screens.css";

function Console(): ReactNode {
  const stack = useQuery(async (signal) => {
    // Relative to the page, so that a proxy can serve it all under a path.
    const server = new URL(".", location.href).href.replace(/\/$/, "");
    return openStack(await loadDeployment(server, { signal }));
  }, []);
  if (stack.data) {
    return (
      <StackContext value={stack.data}>
        <Shell />
      </StackContext>
    );
  }
  return (
    <main className="starting">
      <h1>Proofmark</h1>
      <Loaded query={stack} what="the deployment">
        {() => null}
      </Loaded>
    </main>
  );
}

takeSignInReply();
createRoot(document.getElementById("console") as HTMLElement).render(
  <StrictMode>
    <Console />
  </StrictMode>,
);
