// How a guard authenticates: for `WWW-Authenticate`, and for the OpenAPI document.
import { panic } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";

/** An OpenAPI Security Scheme Object. */
export type SecurityScheme = { readonly description?: string } & (
  | { readonly type: "http"; readonly scheme: string; readonly bearerFormat?: string }
  | { readonly type: "apiKey"; readonly in: "header" | "query" | "cookie"; readonly name: string }
  | { readonly type: "oauth2"; readonly flows: object }
  | { readonly type: "openIdConnect"; readonly openIdConnectUrl: string }
  | { readonly type: "mutualTLS" }
);

/** How a guard authenticates. */
export interface SecurityOptions {
  /** The scheme's key in the OpenAPI document. */
  readonly name: string;
  readonly scheme: SecurityScheme;
  /** What a 401 says in `WWW-Authenticate`. By default it follows from the scheme. */
  readonly challenge?: string;
  /** The guard also lets in a request that has no credential. */
  readonly optional?: boolean;
}

export interface Security {
  readonly name: string;
  readonly scheme: object;
  readonly challenge: string;
  readonly optional?: boolean;
  /** Whether this error, which is being answered, is the guard's refusal of a token. */
  readonly refused?: (error: unknown) => boolean;
}

/** The fields that each type of scheme requires. */
const REQUIRED = new Map<unknown, readonly string[]>([
  ["http", ["scheme"]],
  ["apiKey", ["in", "name"]],
  ["oauth2", ["flows"]],
  ["openIdConnect", ["openIdConnectUrl"]],
  ["mutualTLS", []],
]);

export function securityOf({ name, scheme, challenge, optional }: SecurityOptions): Security {
  if (typeof name !== "string" || name === "") {
    panic(`a guard's security needs a name, got ${describe(name)}`);
  }
  const required =
    REQUIRED.get(peek(scheme, "type")) ??
    panic(`the scheme of ${name} needs a type, one of ${[...REQUIRED.keys()].join(", ")}`);
  const absent = required.find((field) => !peek(scheme, field));
  if (absent) panic(`the ${scheme.type} scheme of ${name} needs the field "${absent}"`);
  return {
    name,
    scheme,
    challenge: challenge ?? usualChallenge(name, scheme),
    ...(optional && { optional }),
  };
}

function usualChallenge(name: string, scheme: SecurityScheme): string {
  switch (scheme.type) {
    case "http":
      // Basic is the one common scheme that requires a parameter.
      if (scheme.scheme.toLowerCase() === "basic") return `Basic realm=${JSON.stringify(name)}`;
      return scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1);
    case "apiKey":
      return `ApiKey ${scheme.in}="${scheme.in === "header" ? scheme.name.toLowerCase() : scheme.name}"`;
    case "mutualTLS":
      return "";
    default:
      return "Bearer";
  }
}

/** The `WWW-Authenticate` of a 401. After RFC 6750, it names an error only if a token was sent and refused. */
export function challengeFor(error: unknown, securities: readonly Security[]): string {
  const refusing = securities.find(({ refused }) => refused?.(error));
  const challenges = new Set(securities.map(({ challenge }) => challenge));
  return [...challenges]
    .map((challenge) =>
      challenge === refusing?.challenge ? `${challenge} error="invalid_token"` : challenge,
    )
    .join(", ");
}
