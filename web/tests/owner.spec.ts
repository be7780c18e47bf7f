import { expect } from "@playwright/test";
import { test } from "./support/fixtures";
import { card, connect, expectUsable, importFromCli, press } from "./support/steps";
import { installWallet } from "./support/wallet";

test("an owner creates a policy, changes it, overrides a flag, raises the epoch and hands it over", async ({
  stack,
  visitor,
}) => {
  const [owner, heir] = [await visitor(), await visitor()];
  const heirsWallet = await installWallet(heir, stack, stack.profile.owner_key);
  const terms = card(owner, "Terms");

  await owner.goto("/#/policies/new");
  await connect(owner, "Throw-away wallet");
  await owner.getByLabel("Minimum age").fill("21");
  await press(owner, "None");
  await press(owner, "Create policy");
  await expect(owner.getByRole("alert")).toContainText("These terms allow no country");
  for (const [search, country] of [
    ["switz", "Switzerland"],
    ["cote", "Côte d'Ivoire"],
  ] as const) {
    await owner.getByLabel("Find a country").fill(search);
    await owner.getByRole("checkbox", { name: country }).check();
  }
  await expectUsable(owner);
  await press(owner, "Create policy");
  await expect(terms).toContainText(/Epoch 1.*21 or older.*Côte d'Ivoire or Switzerland/);
  const policy = owner.url();

  await press(owner, "Change terms");
  await owner.getByLabel("Allow all but these").check();
  await owner.getByLabel("I understand").check();
  await press(owner, "Save terms");
  await expect(terms).toContainText(/Epoch 2.*21 or older.*any country but Côte d'Ivoire or Switzerland/);

  await test.step("a holder pays for a partial pass, and the owner grants the rest", async () => {
    await owner.getByRole("link", { name: "Enrol under it" }).click();
    await importFromCli(owner, stack, "swiss", "CH");
    await press(owner, "Enrol");
    await press(owner, "Claim only the part that I meet");
    await owner.getByLabel("Send it myself").check();
    await press(owner, "Accept and prove");
    await expect(owner.getByRole("group", { name: "Your pass" })).toContainText("Not eligible", { timeout: 600_000 });
    await owner.goto(policy);
    await owner.getByRole("button", { name: /^Open 0x/ }).click();
    await owner.getByLabel("Flag").selectOption("Country");
    await owner.getByLabel("Your word").selectOption("Granted");
    await press(owner, "Set flag");
    await expect(owner.getByRole("dialog").getByText("Eligible", { exact: true })).toBeVisible();
    await owner.keyboard.press("Escape");
  });

  await press(owner, "Raise the epoch");
  await press(owner, "Confirm");
  await expect(terms).toContainText("Epoch 3");
  await expect(card(owner, "Passes")).toContainText("Stale epoch");

  await owner.getByLabel("New owner").fill(heirsWallet.address);
  await press(owner, "Offer ownership");
  await expect(card(owner, "Ownership")).toContainText("Offered to");
  await expectUsable(owner);
  await heir.goto(policy);
  await connect(heir);
  heirsWallet.declines = true;
  await press(heir, "Accept ownership");
  await expect(heir.getByRole("alert")).toContainText("declined in the wallet");
  heirsWallet.declines = false;
  await press(heir, "Accept ownership");
  await expect(heir.getByText("You own it")).toBeVisible();
  await owner.reload();
  await expect(owner.getByText("Your wallet does not own this policy")).toBeVisible();
});

test("an owner deploys a contract, leaves it and joins it again", async ({ stack, visitor }) => {
  const page = await visitor();
  const inUse = card(page, "In use");
  await page.goto("/#/deployment");
  await connect(page, "Throw-away wallet");
  await press(page, "Deploy");
  await press(page, "Confirm");
  await expect(inUse).toContainText("0 issuers and 0 policies");
  const address = await inUse.locator("code").first().innerText();

  const { public_key } = await (await fetch(`${stack.url}/api/v1/issuer`)).json();
  await page.getByLabel("Public key, x").fill(public_key.x);
  await page.getByLabel("Public key, y").fill(public_key.y);
  await press(page, "Register");
  await expect(page.getByText("Registered as issuer 1.")).toBeVisible();
  await expectUsable(page);

  await press(page, "Back to this server's");
  await expect(inUse).not.toContainText(address);
  await page.getByLabel("Eligibility contract").fill(`0x${"12".repeat(20)}`);
  await press(page, "Join");
  await expect(page.getByRole("alert")).toContainText("no contract at that address");
  await page.getByLabel("Eligibility contract").fill(address);
  await press(page, "Join");
  await expect(inUse).toContainText("1 issuer and 0 policies");
  await page.getByRole("link", { name: "Policies" }).click();
  await expect(page.getByText("No policies yet")).toBeVisible();
});
