import { panic } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import { type ErrorMap, type ErrorRule, checkErrorMap, ruleOf } from "../http/error-map.js";
import { jsonSchemaOf } from "../schema/json-schema.js";
import type { RouteOf } from "./contract.js";
import type { Definition, Inherited } from "./definition.js";
import type { AnyGuard, ContextAfter, ErrorsAfter, GuardList, InOrder, RaisedBy } from "./guard.js";
import type { Merged } from "./merge.js";
import type { MistakeIn, PathUnless, Returned } from "./mistakes.js";
import { type OperationFields, type SharedOperationFields, withOperationFields } from "./operation-fields.js";
import { type JoinedPath, type MethodAndPath, joinPaths, paramNames, parseSpec } from "./path.js";
import { ACTIONS, type ResourceFunction } from "./resource.js";
import type { AnySchemas, Endpoint } from "./route.js";
import { challengeFor } from "./security.js";

// The outcome's default is `never`, or the compiler would check `errors` before it has read the handler.
/** A scope's `route`. */
export type RouteFunction<From extends Inherited> = {
  /**
   * Describes a route as a plain value. The handler is a function or a generator function, sync or async; `errors` must cover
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
  <
    S extends MethodAndPath,
    Schemas extends AnySchemas = object,
    const Errors = object,
    Keys extends string = never,
    O extends Returned<Schemas> = never,
    Early extends Returned<Schemas> = never,
  >(
    spec: PathUnless<MistakeIn<From, Schemas, Errors, Keys, O>, S>,
    definition: Definition<From, S, Schemas, Errors, Keys, O, Early>,
  ): RouteOf<From, S, Schemas, Errors, O>;
};

/** A scope's `scope`. */
export type ScopeFunction<From extends Inherited> = {
  /**
   * Gives routes a shared prefix, guards and error rules. The nearest rule for a key wins.
   *
   * @example
   * const admin = scope("/admin", { guards: [bearer((token) => ok({ token }))] });
   * const whoAmI = admin.route("GET /me", { handler: ({ context }) => ok(context.token.length) });
   */
  <
    Prefix extends "" | `/${string}`,
    const Guards extends GuardList<From["context"]> = [],
    const Errors extends ErrorMap = Record<never, never>,
  >(
    prefix: Prefix,
    options?: {
      readonly guards?: Guards;
      readonly errors?: Errors;
      /** Fields that join the OpenAPI operation of each route in the scope. */
      readonly openapi?: SharedOperationFields;
    } & NoInfer<InOrder<From["context"], Guards>>,
  ): Scope<
    JoinedPath<From["prefix"], Prefix>,
    ContextAfter<From["context"], Guards>,
    From["raised"] | RaisedBy<Guards>,
    Merged<ErrorsAfter<From["errors"], Guards>, Errors>
  >;
};

type Passed<Prefix extends string, Context, Raised, Errors> = {
  readonly prefix: Prefix;
  readonly context: Context;
  readonly raised: Raised;
  readonly errors: Errors;
};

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

interface Documented {
  readonly openapi?: OperationFields;
}

type Given = Omit<Endpoint, "guards" | "errors" | "openapi"> & Pick<Shared, "errors"> & Documented;

const SCHEMAS = ["params", "query", "headers", "body", "output"] as const;
const OPTIONS = [
  ...SCHEMAS,
  "errors",
  "handler",
  "status",
  "summary",
  "openapi",
  "streams",
  "bodyLimit",
  "timeoutMs",
];

function makeScope(prefix: string, outer: Pick<Endpoint, "guards" | "errors" | "openapi">): object {
  function route(spec: string, given: Given): object {
    const [methods, path] = parseSpec(spec);
    checkDefinition(spec, given);
    const summary = given.summary ? { summary: given.summary } : {};
    const endpoint: Endpoint = {
      ...given,
      guards: outer.guards,
      errors: withChallenges({ ...outer.errors, ...given.errors }, outer.guards),
      openapi: withOperationFields([...outer.openapi, summary], given.openapi, spec),
    };
    const whole = joinPaths(prefix, path) || "/";
    checkParams(spec, given, whole);
    return { methods, path: whole, "~endpoint": endpoint };
  }

  function scope(inner: string, { guards = [], errors, openapi }: Shared & Documented = {}): object {
    const name = `the scope ${describe(inner)}`;
    if (openapi?.operationId) panic(`${name} cannot have an operationId: give each route its own`);
    return makeScope(joinPaths(prefix, inner), {
      guards: [...outer.guards, ...guards],
      errors: { ...outer.errors, ...errorsOf(guards), ...errors },
      openapi: withOperationFields(outer.openapi, openapi, name),
    });
  }

  function resource(path: string, actions: Record<string, Given>): object[] {
    const specs: Partial<Record<string, string>> = ACTIONS;
    return Object.entries(actions).map(([action, given]) => {
      const spec = specs[action] ?? panic(`${action} is not one of ${Object.keys(ACTIONS).join(", ")}`);
      const [methods, tail] = spec.split(" ");
      return route(`${methods} ${joinPaths("", path)}${tail}`, given);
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

function checkParams(spec: string, { params }: Given, path: string): void {
  if (!params) return;
  const required = jsonSchemaOf(params, "input")?.required ?? [];
  const absent = required.find((name) => !paramNames(path).includes(name));
  if (absent) panic(`the params of ${spec} require ${absent}, which is not in the path`);
}

export function errorsOf(guards: readonly AnyGuard[]): ErrorMap {
  return Object.fromEntries(guards.flatMap(({ errors }) => Object.entries(errors)));
}

/** Checks the map, and has every 401 in it say how to authenticate, whoever mapped it. */
export function withChallenges(errors: ErrorMap, guards: readonly AnyGuard[]): ErrorMap {
  checkErrorMap(errors);
  const securities = guards.flatMap(({ security }) => (security?.challenge ? security : []));
  function challenging(rule: ErrorRule): ErrorRule {
    if (securities.length === 0 || rule.status !== 401) return rule;
    return {
      ...rule,
      headers: (error) => ({ "www-authenticate": challengeFor(error, securities), ...rule.headers?.(error) }),
    };
  }
  return Object.fromEntries(Object.entries(errors).map(([key, entry]) => [key, challenging(ruleOf(entry))]));
}

// The functions above only pass values along; `Scope` has their types.
const root = /* @__PURE__ */ makeScope("", { guards: [], errors: {}, openapi: [] }) as Scope<
  "",
  object,
  never,
  object
>;

/** A bundler drops an unused call that is marked pure, where it would keep a plain `root.route`. */
function fromRoot<Name extends keyof typeof root>(name: Name): (typeof root)[Name] {
  return root[name];
}

/** Describes a route as a plain value. */
export const route: typeof root.route = /* @__PURE__ */ fromRoot("route");

/** Gives routes a shared prefix, guards and error rules. */
export const scope: typeof root.scope = /* @__PURE__ */ fromRoot("scope");

/** The usual routes of a collection, outside any scope. */
export const resource: typeof root.resource = /* @__PURE__ */ fromRoot("resource");
