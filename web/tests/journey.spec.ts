import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { toHex } from "viem";
import { test } from "./support/fixtures";
import { card, connect, decide, expectUsable, exportFile, press, signIn } from "./support/steps";
import { CHAIN_ID, installWallet } from "./support/wallet";

const MARKUP = `<img src=x onerror="alert(1)"><b>Inês</b>`;
const ISSUER_ROUTES = /^\/api\/v1\/(issuer$|kyc|staff|workflow|information-request)/;

const word = (value: number): string => toHex(value, { size: 32 }).slice(2);
/** 14 March 1987 and Portugal: as they are typed, and as the circuit counts them in JSON and in calldata. */
const BORN = new RegExp(`1987-03-14|\\b19870314\\b|${word(19870314)}`);
const COUNTRY = new RegExp(`\\b(PT|PRT|Portugal)\\b|"409"|${word(409)}`);

test("an applicant is reviewed, proves in the browser, is eligible, and is revoked", async ({
  stack,
  visitor,
  sent,
}) => {
  const [holder, staff, owner] = [await visitor(), await visitor(), await visitor()];
  const wallet = await installWallet(holder, stack);
  await installWallet(owner, stack, stack.profile.owner_key);
  const pass = holder.getByRole("group", { name: "Your pass" });
  const verdict = card(owner, "Answer").getByRole("status");
  const check = () => owner.goto(`/#/check/1/${wallet.address}`);

  await test.step("the holder applies, and the application survives a reload", async () => {
    await holder.goto("/#/pass");
    await expectUsable(holder);
    await connect(holder);
    await holder.getByLabel("First name").fill(MARKUP);
    await holder.getByLabel("Last name").fill("Exemplo");
    await holder.getByLabel("Date of birth").fill("1987-03-14");
    await holder.getByLabel("Nationality").selectOption({ label: "Portugal" });
    await holder.getByLabel("I agree").check();
    await press(holder, "Send application");
    await expect(holder.getByText("The issuer is reviewing")).toBeVisible();
    await holder.reload();
    await expect(holder.getByText("The issuer is reviewing")).toBeVisible();
    await check();
    await expect(verdict).toContainText("This wallet has no pass");
  });

  await test.step("staff see markup in a name as text", async () => {
    await signIn(staff, "/#/cases");
    await expectUsable(staff);
    await staff.getByRole("link", { name: `${MARKUP} Exemplo` }).click();
    await expect(staff.getByRole("heading", { name: `${MARKUP} Exemplo` })).toBeVisible();
    await staff.getByRole("tab", { name: "Reports" }).click();
    await press(staff, "Show report");
    await expect(card(staff, "Reports")).toContainText(MARKUP);
    await expect(staff.locator("main img, main b")).toHaveCount(0);
    await expectUsable(staff);
  });

  await test.step("staff ask for more, and see the answer arrive", async () => {
    await staff.getByRole("tab", { name: "Requests" }).click();
    await staff.getByLabel("Message to the applicant").fill("Which town do you live in?");
    await press(staff, "Draft request");
    await press(staff, "Approve request");
    await press(staff, "Send request");
    await holder.getByLabel("Your answer").fill("Braga");
    await press(holder, "Send answer");
    await expect(staff.getByRole("log")).toContainText("Request answered");
  });

  await test.step("an approval needs the latest evidence, an outcome and a rationale", async () => {
    await decide(staff, "Approve", "Approved without reading the answer.");
    await expect(card(staff, "Decision").getByRole("alert")).toContainText(/changed since you read it.*Request id/);
    await press(staff, "Reload case");
    await expect(card(staff, "Requests to the applicant")).toContainText("Braga");

    await staff.getByRole("tab", { name: "Evidence" }).click();
    await press(staff, "Run screening");
    await expect(card(staff, "Sanctions screening").getByRole("status")).toBeVisible();
    await staff.reload();
    await press(staff, "Get a recommendation");
    await expect(card(staff, "Recommendation")).toContainText("Suggests: Ask for more");
    await expect(staff.getByRole("radio", { checked: true })).toHaveCount(0);
    await decide(staff, "Approve", "");
    await expect(staff.getByLabel("Rationale")).toBeFocused();
    await expect(card(staff, `${MARKUP} Exemplo`)).toContainText("Pending review");
    await expectUsable(staff);
    await decide(staff, "Approve", "Passport seen in person.");
    await expect(card(staff, `${MARKUP} Exemplo`)).toContainText("Approved");
  });

  await test.step("declining the consent screen sends and fetches nothing", async () => {
    await press(holder, "Receive credential");
    await press(holder, "Enrol");
    await expect(holder.getByText("That you are 18 or older")).toBeVisible();
    await holder.getByText("All 20 public inputs").click();
    await expect(holder.getByRole("table", { name: "Public inputs" }).getByRole("row")).toHaveCount(21);
    await expectUsable(holder);
    await press(holder, "Decline");
    await expect(holder.getByText("Declined.")).toBeVisible();
    expect(sent.filter(({ url }) => /enrollments|zkey/.test(url.pathname))).toEqual([]);
  });

  await test.step("a wrong chain is named, and put right", async () => {
    await wallet.moveTo(1);
    await expect(holder.getByRole("alert")).toContainText(`on chain 1, and this deployment is on chain ${CHAIN_ID}`);
    await expect(holder.getByRole("button", { name: "Enrol" })).toBeHidden();
    await press(holder, `Switch to chain ${CHAIN_ID}`);
  });

  await test.step("a declined prompt enrols nothing, and the holder can go on", async () => {
    wallet.declines = true;
    await press(holder, "Enrol");
    await press(holder, "Accept and prove");
    await expect(holder.getByRole("alert")).toContainText("declined in the wallet", { timeout: 600_000 });
    expect(sent.filter(({ url }) => url.pathname.includes("enrollments"))).toEqual([]);
    wallet.declines = false;
    await press(holder, "Accept and prove");
    await expect(pass.getByText("Eligible", { exact: true })).toBeVisible();
    await expect(pass).toContainText("Expires");
    expect(wallet.calls.map(({ method }) => method)).not.toContain("eth_sendTransaction");
    await expectUsable(holder);
    await expect(verdict).toHaveText("Eligible");
    await expectUsable(owner);
  });

  await test.step("the policy's owner revokes the pass, and reinstates it", async () => {
    await owner.goto("/#/policies/1");
    await connect(owner);
    await owner.getByLabel("Wallet or nullifier").fill(wallet.address);
    await press(owner, "Find");
    await press(owner, "Revoke");
    await expect(pass).toContainText("Not eligible");
    await expect(owner.getByRole("button", { name: "Reinstate" })).toBeVisible();
    await expectUsable(owner);
    await check();
    await expect(verdict).toContainText("The policy's owner has revoked the pass.");
    await owner.goBack();
    await owner.getByRole("button", { name: `Open ${wallet.address.slice(0, 8)}` }).click();
    await press(owner, "Reinstate");
    await expect(pass.getByText("Eligible", { exact: true })).toBeVisible();
  });

  await test.step("once the issuer revokes the credential, it renews nothing", async () => {
    await press(staff, "Reload case");
    await card(staff, "Credentials").getByText("Revoke", { exact: true }).click();
    await staff.getByLabel("Why it is revoked").fill("The passport was reported stolen.");
    await press(staff, "Revoke credential");
    await expect(async () => {
      await press(staff, "Reload case");
      await expect(staff.getByText("Revocation on chain")).toBeVisible({ timeout: 2000 });
    }).toPass({ timeout: 120_000 });
    await press(holder, "Renew");
    await expect(holder.getByRole("alert")).toContainText("The issuer has revoked the credential.");
  });

  await test.step("the secret went nowhere, and the birth date and country only to the issuer", async () => {
    await holder.goto("/#/device");
    await exportFile(holder, "Export secret", stack.file("journey-holder.json"));
    const secret = BigInt(JSON.parse(await readFile(stack.file("journey-holder.json"), "utf8")).secret);
    const toIssuer = sent.filter(({ url }) => ISSUER_ROUTES.test(url.pathname)).map(({ text }) => text);
    const toOthers = sent.filter(({ url }) => !ISSUER_ROUTES.test(url.pathname)).map(({ text }) => text);
    toOthers.push(JSON.stringify(wallet.calls));
    const having = (texts: string[], pattern: RegExp) => texts.filter((text) => pattern.test(text));

    // The record does hold bodies, so finding nothing in it means something.
    expect(having(toIssuer, BORN)).not.toEqual([]);
    expect(having(toIssuer, COUNTRY)).not.toEqual([]);
    expect(having(toOthers, /pi_a/)).not.toEqual([]);

    expect(having([...toIssuer, ...toOthers], new RegExp(`${secret}|${secret.toString(16)}`, "i"))).toEqual([]);
    expect(having(toOthers, BORN)).toEqual([]);
    expect(having(toOthers, COUNTRY)).toEqual([]);
    expect(having(toIssuer, new RegExp(wallet.address.slice(2), "i"))).toEqual([]);
  });
});
