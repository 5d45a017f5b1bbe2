import { panic } from "../../errors/panic.js";
import { describe, peek } from "../../errors/unknown-value.js";
import type { Schema } from "../../schema/standard.js";
import { withoutParamNames } from "../path.js";
import type { Route } from "../route.js";
import { entriesOf } from "../table.js";
import { Components } from "./components.js";
import { toJsonText } from "./definitions.js";
import { warnOfOpaque } from "./opaque.js";
import { withOperationIds } from "./operation-ids.js";
import { type Draft, operationOf } from "./operation.js";
import { anyProblem } from "./problems.js";
import { SecuritySchemes } from "./security.js";

// These are types, not interfaces, so that a document passes where a record of JSON is wanted.

type Info = {
  title: string;
  version: string;
  summary?: string;
  description?: string;
  termsOfService?: string;
  contact?: { name?: string; url?: string; email?: string };
  license?: { name: string; identifier?: string; url?: string };
};

type Tag = { name: string; description?: string; externalDocs?: { url: string; description?: string } };

/** The document's `info`, and what else it says beside the routes. */
export interface OpenApiOptions extends Readonly<Info> {
  readonly servers?: readonly { readonly url: string; readonly description?: string }[];
  /** Describes the tags that routes and scopes name, in the order to show them. */
  readonly tags?: readonly Readonly<Tag>[];
  /** The schema of the JSON that `render` gives. Each error response has it beside the problem. */
  readonly errorBody?: Schema;
}

/** An OpenAPI 3.1 document, as plain data. */
export type OpenApiDocument = {
  openapi: string;
  info: Info;
  servers?: { url: string; description?: string }[];
  tags?: Tag[];
  paths: Record<string, Record<string, Record<string, unknown>>>;
  components: { schemas: Record<string, object>; securitySchemes: Record<string, object> };
};

/**
 * Describes routes as OpenAPI 3.1, with every error that each can answer with.
 *
 * @example
 * const ping = route("GET /ping", { handler: () => ok("pong") });
 * Object.keys(openapi([ping], { title: "Ping", version: "1.0.0" }).paths); // => ["/ping"]
 */
export function openapi(routes: readonly Route[], options: OpenApiOptions): OpenApiDocument {
  const { servers, tags, errorBody, ...info } = options;
  const draft = startDraft(errorBody);
  const paths: OpenApiDocument["paths"] = {};
  // OpenAPI forbids two paths that differ only in their params' names, so the first names them for both.
  const templates = new Map<string, string>();

  for (const [entry, id] of withOperationIds(entriesOf(routes))) {
    const shape = withoutParamNames(entry.path);
    const template = templates.get(shape) ?? entry.path;
    templates.set(shape, template);
    const operations = (paths[template.replace(/:(\w+)/g, "{$1}")] ??= {});
    operations[entry.method.toLowerCase()] = operationOf(entry, id, template, draft);
  }
  warnOfOpaque(draft.opaque);

  const components = { schemas: draft.components.finish(), securitySchemes: draft.securitySchemes.finish() };
  // Writing it out spells the references, drops what is undefined, and leaves nothing shared with the routes.
  return JSON.parse(
    toJsonText({ openapi: "3.1.0", info, servers, tags, paths, components }),
  ) as OpenApiDocument;
}

function startDraft(errorBody: Schema | undefined): Draft {
  const components = new Components();
  // A document with no routes has it too.
  anyProblem(components);
  const draft = { components, securitySchemes: new SecuritySchemes(), errorBody: undefined, opaque: [] };
  if (errorBody === undefined) return draft;

  if (!peek(errorBody, "~standard")) panic(`errorBody is not a Standard Schema: ${describe(errorBody)}`);
  const { root, isOpaque, adopt } = components.describe(errorBody, "output", "ErrorBody");
  return {
    ...draft,
    errorBody: root.$ref ? adopt(root) : components.share("ErrorBody", adopt(root)),
    opaque: isOpaque ? ["errorBody"] : [],
  };
}
