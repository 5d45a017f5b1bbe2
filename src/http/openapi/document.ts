import type { Schema } from "../../tools/schema.js";
import { appetiteOf } from "../request/body.js";
import { type ErrorRule, ruleOf } from "../response/error-map.js";
import { type JsonSchema, branchesOf, jsonSchemaOf, propertiesOf, typesOf } from "../request/json-schema.js";
import { Components, FIELD_ERRORS } from "./components.js";
import { isParam, paramNames, segmentsOf, shapeOf } from "../routes/path.js";
import { PROBLEM_TYPE, codeOf } from "../response/problem.js";
import { REFUSALS } from "../response/refusals.js";
import { type Endpoint, type Route, endpointOf } from "../routes/route.js";
import { phraseOf } from "../response/status.js";
import { type Entry, entriesOf } from "../routes/table.js";

export interface OpenApiOptions {
  readonly title: string;
  readonly version: string;
  readonly description?: string;
  readonly servers?: readonly { readonly url: string; readonly description?: string }[];
}

/** An OpenAPI 3.1 document, as plain data. */
// A type, not an interface, so that it passes where a record of JSON is wanted.
export type OpenApiDocument = {
  openapi: string;
  info: { title: string; version: string; description?: string };
  servers?: { url: string; description?: string }[];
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
export function openapi(routes: readonly Route[], { servers, ...info }: OpenApiOptions): OpenApiDocument {
  const components = new Components();
  const paths: OpenApiDocument["paths"] = {};
  const securitySchemes: Record<string, object> = {};
  // OpenAPI forbids two paths that differ only in their params' names, so the first names them for both.
  const templates = new Map<string, string>();
  const ids = new Set<string>();

  for (const entry of entriesOf(routes)) {
    const endpoint = endpointOf(entry.route);
    const template = templates.get(shapeOf(entry.path)) ?? entry.path;
    templates.set(shapeOf(entry.path), template);
    let id = operationId(entry);
    while (ids.has(id)) id += "_";
    ids.add(id);

    const schemes = endpoint.guards.flatMap(({ security }) =>
      security ? { ...security, name: security.name.replace(/[^\w.-]/g, "_") } : [],
    );
    for (const { name, scheme } of schemes) securitySchemes[name] = scheme;
    const parameters = [
      ...pathParameters(entry.path, template, fieldsOf(endpoint.params, components, `${id}Params`)),
      ...fieldsOf(endpoint.query, components, `${id}Query`).map((field) => ({ ...field, in: "query" })),
      ...fieldsOf(endpoint.headers, components, `${id}Headers`).map((field) => ({ ...field, in: "header" })),
    ];
    (paths[template.replace(/:(\w+)/g, "{$1}")] ??= {})[entry.method.toLowerCase()] = {
      operationId: id,
      ...(endpoint.summary && { summary: endpoint.summary }),
      ...(schemes.length > 0 && { security: [Object.fromEntries(schemes.map(({ name }) => [name, []]))] }),
      ...(parameters.length > 0 && { parameters }),
      ...(endpoint.body &&
        entry.method !== "GET" && { requestBody: requestBody(endpoint.body, components, `${id}Body`) }),
      responses: {
        ...success(entry, endpoint, components, `${id}Output`),
        ...failures(entry.path, endpoint),
      },
    };
  }
  const document = { openapi: "3.1.0", info, ...(servers && { servers: [...servers] }), paths };
  return structuredClone({ ...document, components: { schemas: components.schemas, securitySchemes } });
}

/** `GET /orders/:id` is `getOrdersById`. */
function operationId({ method, path }: Entry): string {
  const words = segmentsOf(path).flatMap(
    (segment) => (isParam(segment) ? `by ${segment}` : segment).match(/[a-z\d]+/gi) ?? [],
  );
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
}

function fieldsOf(schema: Schema | undefined, components: Components, title: string): Field[] {
  const root = (schema && jsonSchemaOf(schema, "input")) ?? {};
  const adopt = components.adopter(root, title);
  const objects = branchesOf(root, root);
  return propertiesOf(objects).map(([name, schemas]) => {
    const forms = schemas.map(adopt);
    const required = objects[root.allOf ? "some" : "every"]((each) => each.required?.includes(name));
    return { name, required, schema: forms.length > 1 ? { anyOf: forms } : (forms[0] ?? {}) };
  });
}

function pathParameters(path: string, template: string, declared: Field[]): object[] {
  return paramNames(path).map((own, index) => ({
    name: paramNames(template)[index],
    in: "path",
    required: true,
    schema: declared.find(({ name }) => name === own)?.schema ?? { type: "string" },
  }));
}

function requestBody(body: Schema, components: Components, title: string): object {
  const root = jsonSchemaOf(body, "input") ?? {};
  const schema = components.adopter(root, title)(root);
  const verdict = body["~standard"].validate(undefined);
  if ("then" in verdict) verdict.catch(() => undefined);
  const required = "then" in verdict || verdict.issues !== undefined;
  return { required, content: Object.fromEntries(mediaTypesOf(root).map((type) => [type, { schema }])) };
}

function mediaTypesOf(root: JsonSchema): string[] {
  const open = (schema: JsonSchema): JsonSchema[] => branchesOf(schema, root);
  const fields = open(root).flatMap(({ properties = {} }) => Object.values(properties).flatMap(open));
  if (fields.flatMap((field) => open(field.items ?? field)).some(({ format }) => format === "binary")) {
    return ["multipart/form-data"];
  }
  if (appetiteOf(root) === "file") return ["application/octet-stream"];
  if (appetiteOf(root) === "anything") return ["application/json", "application/octet-stream"];
  return open(root).every((each) => typesOf(each).includes("string"))
    ? ["application/json", "text/plain"]
    : ["application/json"];
}

/** Unless the route says, only its handler knows whether it answers 200, 201 or 204, so the document gives the range. */
function success(
  { method }: Entry,
  { output, status }: Endpoint,
  components: Components,
  title: string,
): object {
  const root = output && (jsonSchemaOf(output, "output") ?? {});
  const content = root && { "application/json": { schema: components.adopter(root, title)(root) } };
  return {
    [status ?? (root && method === "GET" ? 200 : "2XX")]: {
      description: "Success",
      ...(content && { content }),
    },
  };
}

function failures(path: string, { errors, params, query, headers, body }: Endpoint): object {
  const validates = Boolean(params ?? query ?? headers ?? body);
  const builtIn = (code: keyof typeof REFUSALS, extra?: object): Failure => ({
    code,
    status: ruleOf(REFUSALS[code]).status,
    ...(extra && { extra }),
  });
  const all: Failure[] = [
    ...Object.entries(errors).map(([key, entry]) => declared(key, ruleOf(entry))),
    ...(validates || path.includes(":") ? [builtIn("MalformedRequest")] : []),
    ...(body ? [builtIn("PayloadTooLarge"), builtIn("UnsupportedMediaType")] : []),
    ...(validates ? [builtIn("ValidationFailed", { errors: FIELD_ERRORS })] : []),
    { code: "InternalError", status: 500 },
    builtIn("TimedOut"),
  ];
  const statuses = new Set(all.map(({ status }) => status));
  const kindsOf = (status: number): Failure[] => all.filter((each) => each.status === status);
  return Object.fromEntries([...statuses].map((status) => [status, response(status, kindsOf(status))]));
}

interface Failure {
  readonly code: string;
  readonly status: number;
  readonly extra?: object;
}

function declared(key: string, { status, expose = [] }: ErrorRule): Failure {
  const data = { type: "object", properties: Object.fromEntries(expose.map((field) => [field, {}])) };
  return { code: codeOf(key), status, ...(expose.length > 0 && { extra: { data } }) };
}

function response(status: number, kinds: Failure[]): object {
  const schemas = kinds.map(({ code, extra }) => ({
    title: code,
    allOf: [
      { $ref: "#/components/schemas/Problem" },
      {
        type: "object",
        required: ["status", "code"],
        properties: {
          status: { type: "integer", const: status },
          code: { type: "string", const: code },
          ...extra,
        },
      },
    ],
  }));
  return {
    description: `${phraseOf(status)}: ${kinds.map(({ code }) => code).join(", ")}`,
    content: { [PROBLEM_TYPE]: { schema: schemas.length > 1 ? { anyOf: schemas } : schemas[0] } },
  };
}
