// `handle` in the place of some of bare.js's handlers.
import { fillWith } from "./results.js";

export async function fill(app, host, peers) {
  const { handle } = await import(`upshot/${host}`);
  await fillWith(app, host, peers, handle);
}
