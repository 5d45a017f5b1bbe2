// The `components.schemas` of an OpenAPI document: one for each schema that has a name or is recursive.
import { type JsonSchema, resolve } from "../../schema/json-schema.js";
import type { Side } from "../../schema/library.js";
import type { Schema } from "../../schema/standard.js";
import {
  fingerprint,
  mapInner,
  nameOfDefinition,
  splitRef,
  toJsonText,
  withDefinitions,
} from "./definitions.js";
import { describeSchema } from "./describe.js";

interface Component {
  readonly preferredName: string;
  /** `"own"` is for the library's schemas, which give way to the user's when both want one name. */
  readonly origin: "user" | "own";
  readonly sides: Set<Side>;
  schema: object;
  name?: string;
}

/** One side of a user's schema. */
export interface Described {
  /** It is `{}` for a schema that gives no JSON Schema. */
  readonly root: JsonSchema;
  readonly isOpaque: boolean;
  /** Makes `root`, or a part of it, fit for the document: what it refers to moves into the components. */
  readonly adopt: (part: JsonSchema) => object;
}

/** It is in every document, and keeps its name. */
export const PROBLEM_NAME = "Problem";

export class Components {
  readonly #byContent = new Map<string, Component>();

  /** `title` names what is recursive and has no name of its own. */
  describe(schema: Schema, side: Side, title: string): Described {
    const described = describeSchema(schema, side);
    const root = withDefinitions(described ?? {});
    const input = side === "input" ? root : withDefinitions(describeSchema(schema, "input") ?? {});

    const componentAt = (ref: string): Component => {
      const isLikeInput = side === "input" || fingerprint(ref, root, true) === fingerprint(ref, input, true);
      const content = fingerprint(ref, isLikeInput ? input : root);
      const component = this.#find(content, nameOfDefinition(ref) ?? title, "user");
      // This also ends the walk of a recursive schema.
      if (component.sides.has(side)) return component;
      // Of two forms that are alike, the input's is true of both.
      const isSettled = component.sides.has("input");
      component.sides.add(side);
      const form = adopt(resolve(ref, root));
      if (!isSettled) component.schema = form;
      return component;
    };

    function adopt(part: JsonSchema): object {
      const copy = mapInner(withoutMediaTypeList(part), adopt);
      const target = splitRef(part.$ref);
      return target ? { ...copy, ...referenceTo(componentAt(target.definition), target.rest) } : copy;
    }

    return { root, isOpaque: !described, adopt };
  }

  /** A reference to a schema of the library's own. `identity` tells apart those that prefer one name. */
  share(preferredName: string, schema: object, identity: unknown = null): object {
    const component = this.#find(toJsonText([preferredName, identity]), preferredName, "own");
    component.schema = schema;
    return referenceTo(component);
  }

  #find(content: string, preferredName: string, origin: Component["origin"]): Component {
    const key = `${origin} ${content}`;
    const component = this.#byContent.get(key) ?? {
      preferredName: preferredName.replace(/[^\w.-]/g, "_"),
      origin,
      sides: new Set(),
      schema: {},
    };
    this.#byContent.set(key, component);
    return component;
  }

  /** Names the components. Only with all of them known is it clear which need a second form. */
  finish(): Record<string, object> {
    const all = [...this.#byContent.values()];
    const sent = new Set(
      all.filter(({ sides }) => sides.has("output")).map(({ preferredName }) => preferredName),
    );
    const isSecondForm = ({ preferredName, sides, origin }: Component): boolean =>
      origin === "user" && !sides.has("output") && sent.has(preferredName);

    function rank(component: Component): number {
      if (component.origin === "own") return component.preferredName === PROBLEM_NAME ? 0 : 3;
      return isSecondForm(component) ? 2 : 1;
    }

    const schemas = new Map<string, object>();
    for (const component of all.sort((a, b) => rank(a) - rank(b))) {
      component.name = freeName(
        isSecondForm(component) ? `${component.preferredName}Input` : component.preferredName,
        schemas,
      );
      schemas.set(component.name, component.schema);
    }
    return Object.fromEntries(schemas);
  }
}

/** The name is read when the document is written out as JSON, by which time `finish` has chosen it. */
function referenceTo(component: Component, rest = ""): object {
  return { $ref: { toJSON: () => `#/components/schemas/${component.name}${rest}` } };
}

/** Generators read a file's list of media types as a union of unknowns. The request body gives the list instead. */
function withoutMediaTypeList(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema;
  return schema.format === "binary" && anyOf?.every((each) => "contentMediaType" in each) ? rest : schema;
}

export function freeName(preferredName: string, taken: ReadonlyMap<string, unknown>): string {
  let name = preferredName;
  for (let count = 2; taken.has(name); count++) name = `${preferredName}${count}`;
  return name;
}
