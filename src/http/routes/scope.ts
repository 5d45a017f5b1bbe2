import { describe, peek } from "../../errors/unknown-value.js";
import { panic } from "../../errors/panic.js";
import { type ErrorMap, type ErrorRule, checkErrorMap, ruleOf } from "../response/error-map.js";
import type { AnyGuard, ContextAfter, ErrorsAfter, GuardList, InOrder, RaisedBy } from "./guard.js";
import { jsonSchemaOf } from "../request/json-schema.js";
import { type Joined, type MethodAndPath, joinPaths, paramNames, parseSpec } from "./path.js";
import { ACTIONS, type ResourceFunction } from "./resource.js";
import type { Allowed } from "./output.js";
import type { RouteOf } from "./contract.js";
import type { Definition, Inherited, Merged } from "./definition.js";
import type { AnySchemas, Endpoint } from "./route.js";

// The outcome's default is `never`, or the compiler would check `errors` before it has read the handler.
type RouteFunction<From extends Inherited> = <
  S extends MethodAndPath,
  Schemas extends AnySchemas = object,
  const Errors = object,
  Keys extends string = never,
  O extends Allowed<Schemas> = never,
  Early extends Allowed<Schemas> = never,
>(
  spec: S,
  definition: Definition<From, S, Schemas, Errors, Keys, O, Early>,
) => RouteOf<From, S, Schemas, Errors, O>;

type ScopeFunction<From extends Inherited> = <
  Prefix extends "" | `/${string}`,
  const Guards extends GuardList<From["context"]> = [],
  const Errors extends ErrorMap = Record<never, never>,
>(
  prefix: Prefix,
  options?: { readonly guards?: Guards; readonly errors?: Errors } & NoInfer<
    InOrder<From["context"], Guards>
  >,
) => Scope<
  Joined<From["prefix"], Prefix>,
  ContextAfter<From["context"], Guards>,
  From["raised"] | RaisedBy<Guards>,
  Merged<ErrorsAfter<From["errors"], Guards>, Errors>
>;

interface Passed<Prefix extends string, Context, Raised, Errors> {
  readonly prefix: Prefix;
  readonly context: Context;
  readonly raised: Raised;
  readonly errors: Errors;
}

/** Routes that share a prefix, guards and error rules. */
export interface Scope<Prefix extends string, Context, Raised, Errors> {
  /** A route under this scope. */
  readonly route: RouteFunction<Passed<Prefix, Context, Raised, Errors>>;
  /** A scope inside this one. */
  readonly scope: ScopeFunction<Passed<Prefix, Context, Raised, Errors>>;
  /**
   * An array of the usual routes: `index` and `create` at the path, and `show`, `update` (PUT and PATCH) and
   * `destroy` at its `/:id`. Each is defined as for `route`, and each may be left out.
   */
  readonly resource: ResourceFunction<Passed<Prefix, Context, Raised, Errors>>;
}

export interface Shared {
  readonly guards?: readonly AnyGuard[];
  readonly errors?: ErrorMap;
}

type Given = Omit<Endpoint, "guards" | "errors"> & Pick<Shared, "errors">;

const SCHEMAS = ["params", "query", "headers", "body", "output"] as const;
const OPTIONS = [...SCHEMAS, "errors", "handler", "status", "summary", "bodyLimit", "timeoutMs"];

function makeScope(prefix: string, guards: readonly AnyGuard[], inherited: ErrorMap): object {
  function route(spec: string, given: Given): object {
    const [methods, path] = parseSpec(spec);
    checkDefinition(spec, given);
    const endpoint: Endpoint = {
      ...given,
      guards,
      errors: withChallenges({ ...inherited, ...given.errors }, guards),
    };
    const whole = joinPaths(prefix, path) || "/";
    const required = (given.params && jsonSchemaOf(given.params, "input")?.required) ?? [];
    const absent = required.find((name) => !paramNames(whole).includes(name));
    if (absent) panic(`the params of ${spec} require ${absent}, which is not in the path`);
    return { methods, path: whole, "~endpoint": endpoint };
  }

  function scope(inner: string, { guards: added = [], errors }: Shared = {}): object {
    return makeScope(joinPaths(prefix, inner), [...guards, ...added], {
      ...inherited,
      ...errorsOf(added),
      ...errors,
    });
  }

  function resource(path: string, actions: Record<string, Given>): object[] {
    const specs: Partial<Record<string, string>> = ACTIONS;
    return Object.entries(actions).map(([action, given]) => {
      const spec = specs[action] ?? panic(`${action} is not one of ${Object.keys(ACTIONS).join(", ")}`);
      return route(
        spec.replace(" ", () => ` ${joinPaths("", path)}`),
        given,
      );
    });
  }

  return { route, scope, resource };
}

function checkDefinition(spec: string, given: Given): void {
  if (typeof peek(given, "handler") !== "function") panic(`${spec} needs a handler`);
  // Ignoring them would leave the route open.
  if ("guards" in given) panic(`${spec} cannot have guards of its own: put them on a scope`);
  if (!/^[23]\d\d$/.test(String(given.status ?? 200))) panic(`the status of ${spec} must be from 200 to 399`);
  const stray = Object.keys(given).find((key) => !OPTIONS.includes(key));
  if (stray) panic(`${spec} has an unknown option: ${stray}`);
  if (given.body && spec.startsWith("GET ")) panic(`${spec} cannot have a body`);
  for (const name of SCHEMAS) {
    if (given[name] && !peek(given[name], "~standard")) {
      panic(`the ${name} of ${spec} is not a Standard Schema: ${describe(given[name])}`);
    }
  }
}

export function errorsOf(guards: readonly AnyGuard[]): ErrorMap {
  return Object.fromEntries(guards.flatMap(({ errors }) => Object.entries(errors)));
}

/** Checks the map, and has every 401 in it say how to authenticate, whoever mapped it. */
export function withChallenges(errors: ErrorMap, guards: readonly AnyGuard[]): ErrorMap {
  checkErrorMap(errors);
  const challenge = guards.flatMap(({ security }) => security?.challenge ?? []).join(", ");
  const challenging = (rule: ErrorRule): ErrorRule =>
    challenge && rule.status === 401
      ? { ...rule, headers: (error) => ({ "www-authenticate": challenge, ...rule.headers?.(error) }) }
      : rule;
  return Object.fromEntries(Object.entries(errors).map(([key, entry]) => [key, challenging(ruleOf(entry))]));
}

// The functions above only pass values along; `Scope` has their types.
const root = makeScope("", [], {}) as Scope<"", object, never, object>;

/**
 * Describes a route as a plain value. The handler is a function or a `?` body, sync or async; `errors` must cover
 * what it can fail with. Join methods with `|` to serve several.
 *
 * @example
 * import { z } from "zod";
 *
 * const half = route("GET /half/:n", {
 *   params: z.object({ n: z.int() }),
 *   errors: { Odd: 422 },
 *   handler: ({ params }) => (params.n % 2 === 0 ? ok(params.n / 2) : err({ _tag: "Odd" })),
 * });
 */
export const route: typeof root.route = root.route;

/**
 * Gives routes a shared prefix, guards and error rules. The nearest rule for a key wins.
 *
 * @example
 * const admin = scope("/admin", { guards: [bearer((token) => ok({ token }))] });
 * const whoAmI = admin.route("GET /me", { handler: ({ context }) => ok(context.token.length) });
 */
export const scope: typeof root.scope = root.scope;

/**
 * The usual routes of a collection, outside any scope.
 *
 * @example
 * const routes = resource("/notes", {
 *   index: { handler: () => ok(["first"]) },
 *   show: { handler: ({ params }) => ok(`note ${params.id}`) },
 * });
 */
export const resource: typeof root.resource = root.resource;
