/** Settings that `proofmark dev` never has, made by changing what the real stack says of itself. */
import { expect, type Page } from "@playwright/test";
import { createClient } from "@proofmark/sdk";
import { test } from "./support/fixtures";
import { card, connect, press } from "./support/steps";
import { installWallet } from "./support/wallet";

async function amend(page: Page, path: string, changes: object): Promise<void> {
  await page.route(`**${path}`, async (route) =>
    route.fulfill({ json: { ...(await (await route.fetch()).json()), ...changes } }),
  );
}

test("outside development there is no built-in wallet", async ({ visitor }) => {
  const page = await visitor();
  await amend(page, "/api/v1/deployment", { development: false });
  await page.goto("/#/pass");
  await expect(card(page, "1. Wallet")).toContainText("No wallet found");
});

test("with no public node, the chain is read through the wallet", async ({ stack, visitor, sent }) => {
  const page = await visitor();
  await installWallet(page, stack);
  await amend(page, "/api/v1/deployment", { rpc_url: undefined });
  await page.goto("/#/policies");
  await expect(page.getByText("names no public node")).toBeVisible();
  await connect(page);
  await expect(page.getByRole("table", { name: "Policies" })).toContainText("the EU");
  expect(sent.filter(({ url }) => url.origin !== stack.url)).toEqual([]);
});

test("without public sessions, a holder applies by invitation", async ({ stack, visitor }) => {
  const page = await visitor();
  const backEnd = createClient({ url: stack.url }).withToken(stack.profile.api_key);
  const session = await backEnd.cases.openSession();
  await amend(page, "/api/v1/issuer", { public_sessions: false });
  await page.goto("/#/pass");
  await page.getByLabel("Case id").fill(session.kyc_case_id);
  await page.getByLabel("Applicant token").fill(session.applicant_token);
  await press(page, "Continue");
  await page.getByLabel("First name").fill("Invited");
  await page.getByLabel("Last name").fill("Sample");
  await page.getByLabel("Date of birth").fill("1979-11-02");
  await page.getByLabel("Nationality").selectOption({ label: "Finland" });
  await page.getByLabel("I agree").check();
  await press(page, "Send application");
  await expect(page.getByText("The issuer is reviewing")).toBeVisible();
  await expect(card(page, "2. Credential")).toContainText(session.kyc_case_id);
});
