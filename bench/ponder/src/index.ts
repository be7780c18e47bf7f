// Handlers that only insert, which is Ponder's fastest path: it buffers the rows and copies them in bulk.
import { ponder } from "ponder:registry";
import { bans, overrides, passes, postings } from "ponder:schema";

ponder.on("Eligibility:Enrolled", async ({ event, context }) => {
  await context.db.insert(passes).values({ id: event.id, ...event.args });
});

ponder.on("Eligibility:PassRevoked", async ({ event, context }) => {
  await context.db.insert(bans).values({ id: event.id, ...event.args, revoked: true });
});

ponder.on("Eligibility:PassReinstated", async ({ event, context }) => {
  await context.db.insert(bans).values({ id: event.id, ...event.args, revoked: false });
});

ponder.on("Eligibility:OverrideSet", async ({ event, context }) => {
  await context.db.insert(overrides).values({ id: event.id, ...event.args });
});

ponder.on("ProofRegistry:BatchPosted", async ({ event, context }) => {
  const { batchId, groups } = event.args;
  for (const { circuitId, inputsHashes } of groups) {
    await context.db.insert(postings).values(inputsHashes.map((inputsHash) => ({ inputsHash, circuitId, batchId })));
  }
});
