import type { RouteOf } from "./contract.js";
import type { Definition, Inherited } from "./definition.js";
import type { MistakeIn, PathUnless, Returned } from "./mistakes.js";
import type { AnySchemas } from "./route.js";

/** The spec of each action of a resource, relative to its path. */
export const ACTIONS = {
  index: "GET /",
  show: "GET /:id",
  create: "POST /",
  update: "PUT|PATCH /:id",
  destroy: "DELETE /:id",
} as const;

type Action = keyof typeof ACTIONS;

type SpecOf<
  Path extends string,
  A extends Action,
> = (typeof ACTIONS)[A] extends `${infer Methods} ${infer Tail}`
  ? `${Methods} ${Path extends `${infer Head}/` ? Head : Path}${Tail}`
  : never;

type Within<A extends Action, Mistake> = [Mistake] extends [never] ? never : { [Name in A]: Mistake };

// Each action infers what a route does, and TypeScript has no way to say that once: hence a row of parameters for each.
/** A scope's `resource`. */
// prettier-ignore
export type ResourceFunction<From extends Inherited> = {
  /**
   * The usual routes of a collection: `index`, `create`, `show`, `update` and `destroy`. Each may be left out.
   *
   * @example
   * const routes = resource("/notes", {
   *   index: { handler: () => ok(["first"]) },
   *   show: { handler: ({ params }) => ok(`note ${params.id}`) },
   * });
   */
  <
    Path extends `/${string}`,
    Given extends Action,
    S1 extends AnySchemas = object, const E1 = object, K1 extends string = never, O1 extends Returned<S1> = never, Y1 extends Returned<S1> = never,
    S2 extends AnySchemas = object, const E2 = object, K2 extends string = never, O2 extends Returned<S2> = never, Y2 extends Returned<S2> = never,
    S3 extends AnySchemas = object, const E3 = object, K3 extends string = never, O3 extends Returned<S3> = never, Y3 extends Returned<S3> = never,
    S4 extends AnySchemas = object, const E4 = object, K4 extends string = never, O4 extends Returned<S4> = never, Y4 extends Returned<S4> = never,
    S5 extends AnySchemas = object, const E5 = object, K5 extends string = never, O5 extends Returned<S5> = never, Y5 extends Returned<S5> = never,
  >(
    path: PathUnless<{
      index: Within<"index", MistakeIn<From, S1, E1, K1, O1>>;
      show: Within<"show", MistakeIn<From, S2, E2, K2, O2>>;
      create: Within<"create", MistakeIn<From, S3, E3, K3, O3>>;
      update: Within<"update", MistakeIn<From, S4, E4, K4, O4>>;
      destroy: Within<"destroy", MistakeIn<From, S5, E5, K5, O5>>;
    }[Given], Path>,
    actions: Record<Given, unknown> & {
      readonly index?: Definition<From, SpecOf<Path, "index">, S1, E1, K1, O1, Y1>;
      readonly show?: Definition<From, SpecOf<Path, "show">, S2, E2, K2, O2, Y2>;
      readonly create?: Definition<From, SpecOf<Path, "create">, S3, E3, K3, O3, Y3>;
      readonly update?: Definition<From, SpecOf<Path, "update">, S4, E4, K4, O4, Y4>;
      readonly destroy?: Definition<From, SpecOf<Path, "destroy">, S5, E5, K5, O5, Y5>;
    },
  ): {
    index: RouteOf<From, SpecOf<Path, "index">, S1, E1, O1>;
    show: RouteOf<From, SpecOf<Path, "show">, S2, E2, O2>;
    create: RouteOf<From, SpecOf<Path, "create">, S3, E3, O3>;
    update: RouteOf<From, SpecOf<Path, "update">, S4, E4, O4>;
    destroy: RouteOf<From, SpecOf<Path, "destroy">, S5, E5, O5>;
  }[Given][];
};
