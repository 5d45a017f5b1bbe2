// For `npm run test:mutation`: only the tests that are about the core.
import base from "../vitest.config.js";

export default {
  ...base,
  test: {
    ...base.test,
    projects: undefined,
    include: ["test/{core,errors,testing}/*.test.ts", "test/async/time.test.ts"],
  },
};
