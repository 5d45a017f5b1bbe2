// Express's `trust proxy` and Fastify's `trustProxy`. Fastify does not tell its setting, so each is asked about a request.

/** More hops than any real chain has, from the range that is kept for documentation. */
const FORGED = Array.from({ length: 32 }, (_, hop) => `203.0.113.${hop}`);

const checked = new WeakSet<object>();

/** Warns once for an app that lets any client choose its address. `addressFor` is the host's answer for such headers. */
export function checkTrust(app: object, setting: string, addressFor: (headers: object) => unknown): void {
  if (checked.has(app)) return;
  checked.add(app);
  if (addressFor({ "x-forwarded-for": FORGED.join(",") }) !== FORGED[0]) return;
  console.warn(
    "%s",
    `${setting} trusts every proxy, so a client can forge its address and get round a rate limit. ` +
      "Set it to your proxies' addresses, or give rateLimit trustedProxies.",
  );
}

/** An object that reads as `original` does, but for one property. */
export function withProperty<T extends object>(original: T, key: string, value: unknown): T {
  // It inherits all of `T`.
  return Object.create(original, { [key]: { value } }) as T;
}
