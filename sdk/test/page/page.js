// A dapp as small as can be. The test drives it through `window.dapp`.
import * as sdk from "@proofmark/sdk";
import { connectChain } from "@proofmark/sdk/contracts";
import * as holding from "@proofmark/sdk/holder";
import { createProver } from "@proofmark/sdk/prover";
import { useEligibility, useWallet } from "@proofmark/sdk/react";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const deployment = await sdk.loadDeployment();
const client = sdk.createClient({ deployment });
const wallet = sdk.createWallet({ chainId: deployment.chain_id });
const renders = [];

function Gate() {
  const { account, options } = useWallet(wallet);
  const { status, eligible } = useEligibility(client, 1, account, { refreshMs: 300 });
  const text = `${options.map(({ name }) => name)} ${account} ${status} ${eligible}`;
  renders.push(text);
  return text;
}

createRoot(document.querySelector("output")).render(createElement(Gate));
window.dapp = {
  ...sdk,
  ...holding,
  connectChain,
  deployment,
  client,
  wallet,
  renders,
  prover: createProver(deployment),
};
