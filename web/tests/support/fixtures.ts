import { test as base, type BrowserContext, expect, type Page } from "@playwright/test";
import { type Stack, startStack } from "./stack";

export interface Sent {
  url: URL;
  /** The address, the headers and the body. */
  text: string;
}

interface Fixtures {
  /** Every request of every visitor, workers included. */
  sent: Sent[];
  /** A person with a browser profile of their own. */
  visitor: () => Promise<Page>;
}

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another host. */
export const test = base.extend<Fixtures, { stack: Stack }>({
  stack: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures that one needs from this pattern.
    async ({}, use) => {
      const stack = await startStack();
      await use(stack);
      await stack.stop();
    },
    { scope: "worker", timeout: 300_000 },
  ],
  sent: async ({ stack }, use) => {
    const sent: Sent[] = [];
    await use(sent);
    const ours = [stack.url, stack.profile.rpc_url].map((url) => new URL(url).origin);
    expect(sent.filter(({ url }) => !ours.includes(url.origin))).toEqual([]);
  },
  visitor: async ({ browser, stack, sent }, use) => {
    const [contexts, faults]: [BrowserContext[], string[]] = [[], []];
    await use(async () => {
      const context = await browser.newContext({ baseURL: stack.url });
      contexts.push(context);
      context.on("request", (request) => {
        const text = [decodeURIComponent(request.url()), JSON.stringify(request.headers()), request.postData()].join(
          "\n",
        );
        sent.push({ url: new URL(request.url()), text });
      });
      context.on("weberror", (event) => faults.push(String(event.error())));
      context.on(
        "console",
        (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
      );
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },
});
