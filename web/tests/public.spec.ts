import { readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { createClient, loadDeployment } from "@proofmark/sdk";
import { connectChain } from "@proofmark/sdk/contracts";
import { createWalletClient, type Hex, http } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { test } from "./support/fixtures";
import type { Stack } from "./support/stack";
import { card, expectUsable, press } from "./support/steps";

const fixture = (name: string): string =>
  fileURLToPath(new URL(`../../contracts/test/registry/fixtures/${name}.json`, import.meta.url));

/** Disputes a true statement, which the attestor then proves on chain. */
async function challenge(stack: Stack, batch_id: string, statement_id: string): Promise<void> {
  const deployment = await loadDeployment(stack.url);
  const route = "/api/v1/batches/{batch_id}/statements/{statement_id}";
  const found = await createClient({ deployment }).indexer.get(route, { path: { batch_id, statement_id } });
  const [circuitId, inputsHash] = [found.circuit_id as Hex, found.inputs_hash as Hex];
  const evidence = {
    epoch: BigInt(found.epoch),
    route: 0,
    circuitId,
    inputsHash,
    path: found.path as Hex[],
    signers: found.signers as Hex[],
  };
  const chain = connectChain(deployment);
  const signer = createWalletClient({
    account: privateKeyToAccount(stack.profile.owner_key),
    transport: http(deployment.rpc_url),
  });
  const value = await chain.client.readContract({ ...chain.registry, functionName: "bondFor", args: [circuitId] });
  await chain.send(signer, { ...chain.registry, functionName: "challenge", args: [evidence], value });
}

test("a dropped proof is verified, submitted, and then found by browsing", async ({ stack, visitor }) => {
  const page = await visitor();
  const verdict = card(page, "Verdict");
  const inputs: string[] = JSON.parse(await readFile(fixture("public"), "utf8"));
  await writeFile(stack.file("false.json"), JSON.stringify(inputs.map((input) => String(BigInt(input) + 1n))));

  await page.goto("/#/verify");
  await page.getByLabel("Verification key").setInputFiles(fixture("key"));
  await page.getByLabel(/^Proof/).setInputFiles(fixture("proof"));
  await page.getByLabel("Public inputs").setInputFiles(stack.file("false.json"));
  await page.getByLabel("API key").fill(stack.profile.api_key);
  await press(page, "Verify");
  await expect(verdict.getByText("Not valid", { exact: true })).toBeVisible();
  await expect(verdict.getByRole("button")).toHaveCount(0);

  await page.getByLabel("Public inputs").setInputFiles(fixture("public"));
  await expect(verdict).toContainText("Nothing verified yet");
  await press(page, "Verify");
  await expect(verdict.getByText("Valid", { exact: true })).toBeVisible();
  await press(page, "Submit to the registry");
  await expect(verdict.getByRole("link")).toBeVisible();
  await expectUsable(page);

  await verdict.getByRole("link").click();
  const statement = page.url().split("/").at(-1) ?? "";
  await expect(card(page, "What the registry answers")).toContainText(/isVerified\s*Yes\s*isProved\s*No/);
  await expectUsable(page);
  await card(page, "Postings").getByRole("link").click();
  await expect(card(page, "1 statement")).toContainText("Stands");
  await expectUsable(page);
  await challenge(stack, page.url().split("/").at(-1) ?? "", statement);

  for (const [screen, shown] of [
    ["Circuits", "groth16-bn254"],
    ["Statements", "Stands"],
    ["Batches", "Stored"],
    ["Challenges", "Dismissed"],
    ["Policies", "the EU"],
  ] as const) {
    await page.getByRole("navigation").getByRole("link", { name: screen }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(screen);
    await expect(page.getByRole("main")).toContainText(shown);
    await expectUsable(page);
  }

  await page.getByRole("link", { name: "Overview" }).click();
  await expect(page.getByRole("img", { name: "Gas saved on each day" })).toBeVisible();
  await expect(card(page, "Services").getByText("Ready", { exact: true })).toHaveCount(3);
  await expect(card(page, "Services")).toContainText(/Lag\s*\d+ block/);
  await expectUsable(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expectUsable(page);
});

test("a failure shows the request id, and takes the last verdict away", async ({ visitor }) => {
  const page = await visitor();
  const answer = card(page, "Answer");
  const address = `0x${"12".repeat(20)}`;
  const refusal = page.waitForResponse("**/policies/999/eligibility/*");
  await page.goto(`/#/check/999/${address}`);
  // The screen asks again every few seconds, each time under a new id.
  const { error } = await (await refusal).json();
  await expect(answer.getByRole("alert")).toContainText(error.message);
  await expect(answer.getByRole("alert")).toContainText(new RegExp(`Request id [\\w-]{${error.request_id.length}} `));
  await expectUsable(page);

  await page.goto(`/#/check/1/${address}`);
  await expect(answer).toContainText("Not eligible");
  await page.route("**/eligibility/*", (route) =>
    route.fulfill({ status: 502, contentType: "text/html", body: "<h1>Bad gateway</h1>" }),
  );
  await expect(answer.getByRole("alert")).toContainText("502");
  await expect(answer).not.toContainText("Not eligible");
  await page.unrouteAll();
  await expect(answer).toContainText("Not eligible");
});

test("an address is checked by keyboard alone, at a phone's width", async ({ visitor }) => {
  const page = await visitor();
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("/");
  await expect(page.getByRole("heading", { name: "Overview" })).toBeVisible();
  await keys("Tab", "Tab", "Tab", "Enter", "Tab", "Tab", "Tab", "Tab");
  await expect(page.getByRole("link", { name: "Check an address" })).toBeFocused();
  await keys("Enter");
  await expect(page.getByRole("main")).toBeFocused();
  await keys("Tab");
  await page.keyboard.type("0xF39fd6e51aad88F6F4ce6aB8827279cffFb92266\n");
  await expect(page.getByRole("alert")).toContainText("wrong checksum");
  await keys("ControlOrMeta+a");
  await page.keyboard.type(`0x${"ab".repeat(20)}\n`);
  await expect(card(page, "Answer")).toContainText("This wallet has no pass");
});

test("the page is served under a policy that allows only its own code", async ({ stack }) => {
  const page = await fetch(stack.url);
  const policy = page.headers.get("content-security-policy");
  expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self';");
  expect(policy).toContain(new URL(stack.profile.rpc_url).origin);
  expect(policy).not.toMatch(/unsafe|\*/);
  const again = await fetch(stack.url, { headers: { "if-none-match": page.headers.get("etag") ?? "" } });
  expect(again.status).toBe(304);
});
