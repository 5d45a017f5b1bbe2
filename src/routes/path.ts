import { panic } from "../errors/panic.js";
import { describe } from "../errors/unknown-value.js";

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;
export type Method = (typeof METHODS)[number];

/** A method, or several joined by `|`, and a path: `"GET /orders/:id"`, `"PUT|PATCH /orders/:id"`. */
export type MethodAndPath = `${Method} /${string}` | `${Method}|${string} /${string}`;

type Split<Methods> = Methods extends `${infer First}|${infer Rest}` ? First | Split<Rest> : Methods;
type Trimmed<Path> = Path extends `${infer Head}/` ? Head : Path;

/** A prefix and a path as one, without a slash at the end. */
export type JoinedPath<Prefix extends string, Path extends string> = Trimmed<`${Prefix}${Path}`> & string;

/** The names that a client calls a route by: one for each method, with the whole path. */
export type KeysOf<Prefix extends string, S> = S extends `${infer Methods} ${infer Path}`
  ? `${Split<Methods>} ${JoinedPath<Prefix, Path> extends "" ? "/" : JoinedPath<Prefix, Path>}`
  : never;

export type ParamNames<Path> = Path extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<`/${Tail}`>
    : Rest
  : never;

export function parseSpec(spec: string): [methods: Method[], path: string] {
  const [, names, path] = /^(\S+) (\/.*)$/.exec(spec) ?? [];
  if (!names || !path) panic(`${describe(spec)} must be like "GET /orders/:id"`);
  const methods = names.split("|");
  if (!methods.every(isMethod)) panic(`${describe(spec)}: a method is one of ${METHODS.join(", ")}`);
  return [methods, path];
}

function isMethod(name: string): name is Method {
  return METHODS.some((method) => method === name);
}

/** Only plain segments and `:name` mean the same to every host. */
const SEGMENTS = /^(\/([\w.~@$,=-]+|:[A-Za-z_]\w*))*$/;

/** Joins and checks. */
export function joinPaths(prefix: string, path: string): string {
  const joined = (prefix + path).replace(/\/$/, "");
  const startsSegment = /^(\/|$)/.test(path);
  if (!startsSegment || !SEGMENTS.test(joined)) {
    panic(`${describe(path)} is not a path: each segment is a slash and then plain ASCII text or a :name`);
  }
  const names = paramNames(joined);
  if (new Set(names).size < names.length) panic(`${joined} uses a param's name twice`);
  return joined;
}

export function segmentsOf(path: string): string[] {
  return path.split("/").slice(1, path.endsWith("/") ? -1 : undefined);
}

export function isParam(segment: string): boolean {
  return segment.startsWith(":");
}

export function paramNames(path: string): string[] {
  return segmentsOf(path)
    .filter(isParam)
    .map((segment) => segment.slice(1));
}

/** A path without its params' names: two with the same shape match the same requests. */
export function withoutParamNames(path: string): string {
  return path.replace(/:\w+/g, ":");
}
