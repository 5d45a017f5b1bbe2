/** A header such as Content-Type or Content-Disposition: a lower-case value, and parameters. */
export interface Parameterized {
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const NO_PARAMETERS: ReadonlyMap<string, string> = new Map();

export function parseParameterized(header = ""): Parameterized {
  const end = header.indexOf(";");
  if (end < 0) return { value: header.trim().toLowerCase(), parameters: NO_PARAMETERS };
  const parameters = new Map<string, string>();
  for (const [, name = "", quoted, plain = ""] of header.matchAll(
    /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g,
  )) {
    // Browsers leave a backslash in a file's name as it is, so only the two real escapes are undone.
    parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, "$1") ?? plain.trim());
  }
  return { value: header.slice(0, end).trim().toLowerCase(), parameters };
}

export function isJsonType(type: string): boolean {
  return type === "application/json" || /^[^/]+\/[^/]+\+json$/.test(type);
}
