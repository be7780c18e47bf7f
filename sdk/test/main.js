// One process, so that every suite shares one `proofmark dev`. The suites import the built package.
import { after } from "node:test";
import { stopStack } from "./stack.js";

import "./values.test.js";
import "./transport.test.js";
import "./wallet.test.js";
import "./files.test.js";
import "./vault.test.js";
import "./agreement.test.js";
import "./enrollment.test.js";
import "./client.test.js";
import "./browser.test.js";
import "./package.test.js";

after(stopStack);
