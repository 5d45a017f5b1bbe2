import type { Exchange } from "../../http/exchange.js";
import type { AnyOptions } from "../../http/options.js";
import { MethodNotAllowed } from "../../http/refusals.js";
import { refuse } from "../../http/unrouted.js";
import { METHODS } from "../path.js";

/** Answers 405 for a path whose routes take only the methods in `taken`. */
export function wrongMethod<Sent>(
  exchange: Exchange<Sent>,
  taken: readonly string[],
  options: AnyOptions,
): Sent | Promise<Sent> {
  const allowed = METHODS.filter((method) => taken.includes(method));
  return refuse(
    exchange,
    new MethodNotAllowed({ allow: allowed.join(", ").replace("GET", "GET, HEAD") }),
    options,
  );
}
