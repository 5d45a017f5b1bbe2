/** A header such as Content-Type or Content-Disposition: a lower-case value, and parameters. */
export interface Parameterized {
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
  /** A quote is opened and never closed, so there is no telling where that parameter ends. */
  readonly hasOpenQuote?: boolean;
}

const NO_PARAMETERS: ReadonlyMap<string, string> = new Map();

/**
 * A parameter in one of four forms: quoted with backslash escapes, as Go and Python write it; quoted with none, as browsers
 * do, so that `"dir\"` is whole; with an open quote; and plain. Only a quote that ends the parameter closes it.
 */
const PARAMETER =
  /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"(?=\s*(?:;|$))|"(.*?)"(?=\s*(?:;|$))|(".*)|([^;]*))/gs;

export function parseParameterized(header = ""): Parameterized {
  const end = header.indexOf(";");
  if (end < 0) return { value: header.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const parameters = new Map<string, string>();
  let hasOpenQuote = false;
  for (const [, name = "", escaped, quoted, open, plain] of header.matchAll(PARAMETER)) {
    // Browsers leave a backslash in a file's name as it is, so only the two real escapes are undone.
    parameters.set(
      name.toLowerCase(),
      escaped?.replace(/\\(["\\])/g, "$1") ?? quoted ?? open ?? plain?.trim() ?? "",
    );
    hasOpenQuote ||= open !== undefined;
  }
  return { value: header.slice(0, end).trim().toLowerCase(), parameters, hasOpenQuote };
}

export function isJsonType(type: string): boolean {
  return type === "application/json" || /^[^/]+\/[^/]+\+json$/.test(type);
}
