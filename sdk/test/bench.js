// CPU time of the holder's two slow steps. Like the tests, it needs PROOFMARK_BIN.
import { prepareEnrollment, RevocationTree } from "@proofmark/sdk/holder";
import { account, person, stack, stopStack } from "./stack.js";

async function measure(name, work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name}: ${((user + system) / 1e6).toFixed(1)} s`);
}

try {
  const { chain, prover } = await stack();
  const application = await prepareEnrollment({
    chain,
    policyId: 1,
    wallet: (await account()).address,
    ...(await person()),
  });
  await prover.preload();
  await measure("one proof", () => prover.prove(application));
  await measure("10,000 revoked serials", () =>
    RevocationTree.build(Array.from({ length: 10_000 }, (_, at) => BigInt(at + 1))),
  );
} finally {
  await stopStack();
}
