import { writeFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { createClient } from "@proofmark/sdk";
import { test } from "./support/fixtures";
import { card, expectUsable, press, signIn } from "./support/steps";

test("an analyst opens a case and edits it, loses no colleague's edit, and cannot decide", async ({
  stack,
  visitor,
}) => {
  const page = await visitor();
  const sections = card(page, "Sections");
  await signIn(page, "/#/new-case", ["Reviewer", "Compliance"]);
  expect(page.url()).toBe(`${stack.url}/#/new-case`);
  for (const label of [
    "First name",
    "Last name",
    "Your id for this person",
    "Agency",
    "Regulated provider",
    "Programme",
    "Team",
  ]) {
    await page.getByLabel(label).fill("Sample");
  }
  await page.getByLabel("Country of onboarding").selectOption({ label: "Austria" });
  await expectUsable(page);
  await press(page, "Open case");
  await expect(card(page, "Decision")).toContainText("Deciding takes the reviewer role.");

  await page.getByRole("tab", { name: "Evidence" }).press("ArrowRight");
  await expect(sections.getByRole("option", { name: "Restricted" })).toHaveCount(0);
  await sections.getByRole("combobox").selectOption("Risk assessment");
  await press(page, "Edit section");
  await page.getByLabel("Contents, as JSON").fill('{"level": "low"}');
  const colleague = createClient({ url: stack.url }).withToken(stack.profile.staff_token);
  await colleague.cases.updateSection(page.url().split("/").at(-1) ?? "", "risk_assessment", {
    level: "high",
    source: "branch",
  });
  await press(page, "Save section");
  await expect(sections.getByRole("alert")).toContainText("Someone else has changed this section");
  await expect(sections).toContainText("branch");
  await expect(page.getByLabel("Contents, as JSON")).toHaveValue('{"level": "low"}');
  await expectUsable(page);

  await press(page, "Cancel");
  await press(page, "Edit section");
  await page.getByLabel("Contents, as JSON").fill('{"level": "medium"}');
  await press(page, "Save section");
  await expect(sections).toContainText(/medium.*Version 2/);
  await expect(sections).not.toContainText("branch");

  await page.getByRole("tab", { name: "Audit" }).click();
  await expect(card(page, "Audit trail")).toContainText("The issuer has verified all");
  await expectUsable(page);
  await press(page, "Sign out");
  await expect(page.getByRole("button", { name: "Sign in" })).toBeVisible();
  await expect(page.getByText("Sample")).toHaveCount(0);
});

test("a screening with no list loaded does not read as clear, and a listed name is found", async ({
  stack,
  visitor,
}) => {
  const page = await visitor();
  await signIn(page, "/#/screening");
  await page.getByLabel("Full name").fill("Sample Person");
  await press(page, "Screen");
  await expect(card(page, "Result").getByRole("status")).toContainText(/Incomplete.*is not loaded/);

  await writeFile(stack.file("list.csv"), 'name,date_of_birth\n"PERSÖN, Sample",1970-01-01\n');
  await stack.run("sanctions", "import", "list.csv");
  await expect(async () => {
    await press(page, "Screen");
    await expect(page.getByRole("table", { name: "Matches" })).toContainText("PERSÖN, Sample", { timeout: 2000 });
  }).toPass({ timeout: 120_000 });
  await expect(card(page, "Result").getByRole("status")).toContainText("Potential match");
  await expectUsable(page);
});

test("a sign-in reply that this tab did not ask for is refused", async ({ visitor, sent }) => {
  const page = await visitor();
  await page.goto("/#/cases");
  await press(page, "Sign in");
  await page.waitForURL("**/authorize?*");
  expect(new URL(page.url()).searchParams.get("code_challenge_method")).toBe("S256");
  await page.goto("/?code=1234&state=another");
  await expect(page.getByRole("alert")).toContainText("Signing in failed");
  expect(sent.filter(({ url }) => url.pathname.endsWith("/token"))).toEqual([]);
});
