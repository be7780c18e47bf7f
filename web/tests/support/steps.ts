/** What people do in the console, in the words that they see. */
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Stack } from "./stack";

export function press(within: Page | Locator, name: string): Promise<void> {
  return within.getByRole("button", { name, exact: true }).click();
}

export function card(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

/** The screen as it stands has no serious fault by axe, and fits a phone. */
export async function expectUsable(page: Page): Promise<void> {
  await expect(page.getByText(/^Loading /)).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);

  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await page.setViewportSize({ width: 1280, height: 720 });
}

export async function connect(page: Page, wallet = "Test wallet"): Promise<void> {
  await press(page, "Connect wallet");
  await page.getByRole("dialog").getByRole("button", { name: wallet }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function signIn(page: Page, route: string, without: string[] = []): Promise<void> {
  await page.goto(route);
  await press(page, "Sign in");
  await page.waitForURL("**/authorize?*");
  for (const role of without) await page.getByLabel(role).uncheck();
  await press(page, "Sign in");
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
}

export async function decide(page: Page, outcome: string, rationale: string): Promise<void> {
  await page.getByRole("radio", { name: outcome }).check();
  await page.getByLabel("Rationale").fill(rationale);
  await press(page, "Record decision");
}

/** Makes a holder and a credential with the command line, and imports both files. */
export async function importFromCli(page: Page, stack: Stack, name: string, country: string): Promise<void> {
  const [holder, credential] = [stack.file(`${name}-holder.json`), stack.file(`${name}-credential.json`)];
  const commitment = await stack.run("holder", "new", "--out", holder);
  const claims = [
    "--born",
    "1990-06-01",
    "--country",
    country,
    "--expires",
    `${new Date().getUTCFullYear() + 5}-01-01`,
  ];
  await stack.run("credential", "issue", "--holder", commitment, ...claims, "--out", credential);
  await page.getByText("I already have a credential file").click();
  await page.getByLabel("Holder file").setInputFiles(holder);
  await page.getByLabel("Credential file").setInputFiles(credential);
  await press(page, "Import");
  await expect(card(page, "2. Credential")).toContainText("On this device");
}

export async function exportFile(page: Page, button: string, to: string): Promise<void> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  await download.saveAs(to);
}
