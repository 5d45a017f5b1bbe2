// What counts as a credential, for the two places where an error is written down: the log and the wire format.
import { REDACTED } from "./database-text.js";
import { type Readings, queryValueRemover } from "./query-values.js";
import { peek } from "./unknown-value.js";

/** Each is tried on a name in lower case and without its punctuation, so `X-Api-Key` is `xapikey`. */
const CREDENTIAL_NAMES = [
  /(authorization|authentication|cookies?|credentials?|signature|jwt|token|secret|sessionid|clientassertion)$/,
  /(password|passwd|passphrase)/,
  /(api|access|private|secret|subscription|auth|functions|license)key$/,
  /^(x?auth|pass|pwd|pfx|sig)$/,
];

/** Whether a header, a field or a query parameter of this name usually holds a credential. */
export function isCredentialName(name: string): boolean {
  const letters = name.toLowerCase().replace(/[^a-z]/g, "");
  return CREDENTIAL_NAMES.some((pattern) => pattern.test(letters));
}

/** A Redis client's errors carry the command that failed, even if that was the one that signs in. */
export function isRedisPassword(owner: unknown, key: string): boolean {
  if (key !== "args") return false;
  const command = peek(owner, "name");
  return command === "auth" || command === "hello";
}

export function isHeadersName(key: string): boolean {
  return /headers?$/i.test(key);
}

/** An HTTP client's `params` are its query, where `key` is a credential. */
export function withoutKeyParam(key: string, value: unknown): unknown {
  const isQuery = /^(params|query|searchParams|qs)$/.test(key) && peek(value, "key") !== undefined;
  return isQuery ? { ...Object(value), key: REDACTED } : value;
}

/** A field's value, less the credentials if it is a list of headers: Node's flat `rawHeaders`, pairs, or a Map. */
export function withoutListedCredentials(key: string, value: unknown): unknown {
  if (!isHeadersName(key)) return value;
  const isSafe = (name: unknown): boolean => typeof name !== "string" || !isCredentialName(name);
  try {
    if (value instanceof Map) return new Map([...value].filter(([name]) => isSafe(name)));
    if (!Array.isArray(value)) return value;
    if (key === "rawHeaders") return value.filter((_, index) => isSafe(value[index - (index % 2)]));
    return value.filter((pair) => !Array.isArray(pair) || isSafe(pair[0]));
  } catch {
    // A revoked proxy cannot say what it is.
    return undefined;
  }
}

// Each pattern starts at a fixed mark or is bounded, so that a long text takes linear time.
const USER = /:\/\/[^\s/:?#[]{0,256}:/;
/** In a web address, digits that end as a port does are a port, as in `http://localhost:5173/@vite`. */
const NO_PORT = /(?!(?<=(?:http|ws)s?:\/\/[^\s/:]{0,256}:)\d{1,5}[/?#"])/;
/** Up to the last `@` before the path, or else, for a password with a `/`, the next `@`. Neither is in a query. */
const PASSWORD = /(?:(?!\?[\w-]{1,64}=)[^\s/]){1,1024}@|(?:(?!\?[\w-]{1,64}=|:\/\/)[^\s"@]){1,1024}@/;
const URL_PASSWORD = /* @__PURE__ */ inSequence(USER, NO_PORT, PASSWORD);
/** Anywhere but in a query, these names are ordinary words. */
const QUERY_PARAMETER = /([?&](?:key|assertion|code_verifier)=)[^\s&#"']+/gi;
const SCHEME_AND_WORD = /\b(Bearer|Basic) ([\w.~+/-]*[\w~+/-]=*)/g;
const PARAMETER = /(?<![\w-])([\w-]{1,64})=("[^"]{0,1024}"|'[^']{0,1024}'|[^\s&;,"'?]+)/g;
const HEADER_LINE = /\r\n([\w-]{1,64}): [^\r\n]*/g;
const JSON_FIELD = /"([\w-]{1,64})": ?("(?:[^"\\]|\\.){0,8192}"|\d+)/g;

function inSequence(kept: RegExp, ...rest: RegExp[]): RegExp {
  return new RegExp(`(${kept.source})${rest.map(({ source }) => `(?:${source})`).join("")}`, "g");
}

/** Whether the word after a scheme is no prose, as it is in "Basic HTTP authentication" and "Bearer OAuth2 token". */
function isToken(scheme: string, word: string): boolean {
  if (scheme === "Bearer") {
    return word.length >= 20 || (/\d/.test(word) && (word.length >= 10 || /^[a-z]/.test(word)));
  }
  if (!/^(?=.*[a-z]).+[A-Z\d]/.test(word)) return false;
  return (word.length >= 16 && /\d/.test(word)) || isUserAndPassword(word);
}

function isUserAndPassword(base64: string): boolean {
  // Older React Native has no `atob`.
  if (typeof atob !== "function") return true;
  try {
    return /^(?=.*:)[ -\xff]+$/.test(atob(base64));
  } catch {
    return false;
  }
}

/** Makes a text of this error safe to write down: it loses credentials, and the values of a failed query. */
export function redactorFor(error: unknown, readings?: Readings): (text: string) => string {
  const withoutQueryValues = queryValueRemover(error, readings);
  return (text) => withoutCredentials(withoutQueryValues(text));
}

/** Text without the credentials that show by their form: in a URL, after `Bearer`, as `token=...`, in HTTP or in JSON. */
export function withoutCredentials(text: string): string {
  return text
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(QUERY_PARAMETER, `$1${REDACTED}`)
    .replace(SCHEME_AND_WORD, (whole, scheme: string, word: string) =>
      isToken(scheme, word) ? `${scheme} ${REDACTED}` : whole,
    )
    .replace(PARAMETER, (whole, name: string) => (isCredentialName(name) ? `${name}=${REDACTED}` : whole))
    .replace(HEADER_LINE, (whole, name: string) =>
      isCredentialName(name) ? `\r\n${name}: ${REDACTED}` : whole,
    )
    .replace(JSON_FIELD, (whole, name: string) =>
      isCredentialName(name) ? `"${name}":"${REDACTED}"` : whole,
    );
}
