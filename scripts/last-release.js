/** The commit of 0.4.0. */
export const LAST_RELEASE = "3560813";

/** Its tests that no longer pass, under the reason why. A test is named as `npm run test:releases` prints it. */
export const CORRECTIONS = {};
