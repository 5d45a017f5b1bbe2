// `respond` inside some of bare.js's handlers.
import { fillWith } from "./results.js";

export async function fill(app, host, peers) {
  const { respond } = await import(`upshot/${host}`);
  await fillWith(app, host, peers, (errors, work) =>
    host === "hono"
      ? (c) => respond(c, work(c), errors)
      : (request, own) => respond(own, work(request), errors),
  );
}
