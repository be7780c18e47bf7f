import { writeFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { test } from "./support/fixtures";
import { card, connect, decide, expectUsable, exportFile, importFromCli, press, signIn } from "./support/steps";

/** A made-up passport, with right check digits. */
const PASSPORT = "P<D<<MUSTERMANN<<ERIKA<<<<<<<<<<<<<<<<<<<<<<\nC01X00T478D<<8408129F4510314<<<<<<<<<<<<<<<8";

test("a credential made by the command line enrols in the browser, and renews", async ({ stack, visitor, sent }) => {
  const page = await visitor();
  await page.goto("/#/pass");
  await connect(page, "Throw-away wallet");
  await importFromCli(page, stack, "german", "DE");
  for (const step of ["Enrol", "Renew"]) {
    await press(page, step);
    await press(page, "Accept and prove");
    await expect(page.getByText(/^Enrolled in block \d+, at no cost/)).toBeVisible({ timeout: 600_000 });
  }
  await expect(page.getByRole("group", { name: "Your pass" }).getByText("Eligible", { exact: true })).toBeVisible();
  expect(sent.filter(({ url }) => url.pathname.endsWith(".zkey"))).toHaveLength(1);

  await page.getByRole("link", { name: "See it as others do" }).click();
  await expect(card(page, "Answer").getByRole("status")).toHaveText("Eligible");
  await stack.run("check", await page.getByLabel("Wallet address").inputValue(), "--policy", "1");
});

test("a secret and a credential from the browser enrol by the command line", async ({ stack, visitor }) => {
  const page = await visitor();
  await signIn(page, "/#/cases");
  await page.getByRole("link", { name: "My pass" }).click();
  await page.getByLabel("First name").fill("Erika");
  await page.getByLabel("Last name").fill("Mustermann");
  await page.getByLabel("Date of birth").fill("1984-08-12");
  await page.getByLabel("Nationality").selectOption({ label: "Germany" });
  await page.getByLabel("I agree").check();
  await page.getByLabel("Machine-readable zone").fill(PASSPORT.replace("840812", "840813"));
  await press(page, "Send application");
  await expect(page.getByRole("alert")).toContainText(/check digit.*Request id/);
  await page.getByLabel("Machine-readable zone").fill(PASSPORT);
  await press(page, "Send application");
  await page.getByRole("link", { name: "review this case" }).click();
  await expect(card(page, "Documents")).toContainText("ERIKA MUSTERMANN");
  await decide(page, "Approve", "The document bears out the details.");
  await expect(page.getByText("Your decision is recorded.")).toBeVisible();
  await page.goBack();
  await press(page, "Receive credential");
  await page.getByRole("link", { name: "Back it up" }).click();
  await expectUsable(page);
  await exportFile(page, "Export secret", stack.file("holder.json"));
  await exportFile(page, "Export credential", stack.file("credential.json"));

  const key = generatePrivateKey();
  await stack.run(
    "enroll",
    "--holder",
    "holder.json",
    "--credential",
    "credential.json",
    "--policy",
    "1",
    "--private-key",
    key,
  );
  await page.goto(`/#/check/1/${privateKeyToAddress(key)}`);
  await expect(card(page, "Answer").getByRole("status")).toHaveText("Eligible");
});

test("a holder who meets half the policy is told so, and what claiming that half reveals", async ({
  stack,
  visitor,
}) => {
  const page = await visitor();
  await page.goto("/#/pass");
  await connect(page, "Throw-away wallet");
  await importFromCli(page, stack, "canadian", "CA");
  await press(page, "Enrol");
  await expect(page.getByRole("alert")).toContainText("does not allow the credential's country");
  await press(page, "Claim only the part that I meet");
  await expect(page.getByText("One flag is left unclaimed")).toBeVisible();
  await expect(page.getByText("That you are 18 or older")).toBeVisible();
  await expect(page.getByText("That your nationality")).toBeHidden();
});

test("the secret outlives a bad import, and a passphrase locks it", async ({ stack, visitor }) => {
  const page = await visitor();
  await page.goto("/#/device");
  await press(page, "Make a secret now");
  const commitment = await card(page, "Holder secret").locator("code").innerText();

  await writeFile(stack.file("cut.json"), '{"format": "proofmark-');
  await stack.run("holder", "new", "--out", "another.json");
  for (const [file, problem] of [
    ["cut.json", /holder file/],
    ["another.json", /another holder secret/],
  ] as const) {
    await page.getByLabel("Holder file").setInputFiles(stack.file(file));
    await press(page, "Import");
    await expect(page.getByRole("alert")).toContainText(problem);
  }

  await page.getByLabel("New passphrase").fill("seven green lanterns");
  await page.getByLabel("Repeat it").fill("seven green lanterns");
  await press(page, "Set passphrase");
  await expect(page.getByText("Passphrase set", { exact: true })).toBeVisible();
  await page.reload();
  await page.getByLabel("Passphrase").fill("six green lanterns");
  await press(page, "Unlock");
  await expect(page.getByRole("alert")).toContainText("not this vault's passphrase");
  await page.getByLabel("Passphrase").fill("seven green lanterns");
  await press(page, "Unlock");
  await expect(card(page, "Holder secret").locator("code")).toHaveText(commitment);
});
