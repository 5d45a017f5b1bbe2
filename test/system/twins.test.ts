// The packed `handle` and `respond` beside a native handler, under the plugins that apps commonly have.
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { project } from "../support/packed.js";
import { expectTwinsToAgree } from "../support/twins.js";

const SECRET = "a secret of at least thirty-two characters";
const GZIP = { "accept-encoding": "gzip" };
const NAME_ONLY = {
  type: "object",
  properties: { name: { type: "string" } },
  required: ["name"],
  additionalProperties: false,
};
const hasSession = { cookies: [expect.stringMatching(/^(connect.sid|sessionId|session)=/)] };

/** Each plugin's set-up, with a sign in the answer to `/object` that it was at work. */
const onExpress = (load) => {
  const using = (...middleware) => ({ install: (app) => app.use(...middleware) });
  const signIn = (req, _res, next) => ((req.session.user = "ada"), next());
  const get = {
    responses: { default: { description: "", content: { "application/json": { schema: NAME_ONLY } } } },
  };
  const apiSpec = {
    openapi: "3.0.3",
    info: { title: "", version: "1" },
    paths: {
      "/{name}": {
        parameters: [{ name: "name", in: "path", required: true, schema: { type: "string" } }],
        get,
      },
    },
  };
  return {
    compression: [
      { ...using(load("compression")({ threshold: 0 })), headers: GZIP },
      { headers: { "content-encoding": "gzip" } },
    ],
    cors: [using(load("cors")()), { headers: { "access-control-allow-origin": "*" } }],
    helmet: [using(load("helmet")()), { headers: { "x-content-type-options": "nosniff" } }],
    "express-session": [
      using(load("express-session")({ secret: SECRET, resave: false, saveUninitialized: false }), signIn),
      hasSession,
    ],
    "cookie-session": [using(load("cookie-session")({ signed: false }), signIn), hasSession],
    "express-openapi-validator": [
      using(
        load("express-openapi-validator").middleware({
          apiSpec,
          validateRequests: false,
          validateResponses: true,
        }),
      ),
      { status: 500, body: expect.stringContaining("additional properties") },
    ],
  };
};

const onFastify = (load) => {
  const plugin = (name, options = {}) => ({ install: (app) => app.register(load(name), options) });
  const { z } = load("zod");
  return {
    compress: [
      { ...plugin("@fastify/compress", { threshold: 0 }), headers: GZIP },
      { headers: { "content-encoding": "gzip" } },
    ],
    etag: [plugin("@fastify/etag"), { headers: { etag: expect.any(String) } }],
    cors: [plugin("@fastify/cors"), { headers: { "access-control-allow-origin": "*" } }],
    helmet: [plugin("@fastify/helmet"), { headers: { "x-content-type-options": "nosniff" } }],
    session: [
      {
        async install(app) {
          await app
            .register(load("@fastify/cookie"))
            .register(load("@fastify/session"), { secret: SECRET, cookie: { secure: false } });
          app.addHook("preHandler", async (request) => request.session.set("user", "ada"));
        },
      },
      hasSession,
    ],
    "response-validation": [
      {
        ...plugin("@fastify/response-validation"),
        route: {
          schema: {
            response: {
              200: {
                ...NAME_ONLY,
                required: ["passwordHash", "name"],
                additionalProperties: true,
                maxProperties: 1,
              },
            },
          },
        },
      },
      { status: 500, body: expect.stringContaining("more than 1 properties") },
    ],
    "accepts-serializer": [
      {
        ...plugin("@fastify/accepts-serializer", {
          serializers: [{ regex: /^application\/yaml$/, serializer: load("yaml").stringify }],
        }),
        headers: { accept: "application/yaml" },
        // It would serialize text too, which a reply sends as it is.
        skip: ["text"],
      },
      { body: "name: a\npasswordHash: secret\n" },
    ],
    "type-provider-zod": [
      {
        install: (app) => app.setSerializerCompiler(load("fastify-type-provider-zod").serializerCompiler),
        route: { schema: { response: { 200: z.object({ name: z.string() }) } } },
      },
      { body: '{"name":"a"}' },
    ],
  };
};

const EXPRESS_PLUGINS =
  "compression@1 cors@2 helmet@8 express-session@1 cookie-session@2 express-openapi-validator@5";
const scoped = (versions) =>
  Object.entries(versions)
    .map(([name, major]) => `@fastify/${name}@${major}`)
    .join(" ");
const INSTALLS = {
  "Express 4": `express@4 ${EXPRESS_PLUGINS}`,
  "Express 5": `express@5 ${EXPRESS_PLUGINS}`,
  "Fastify 4": `fastify@4 yaml@2 zod@3 fastify-type-provider-zod@2 ${scoped({ compress: 7, etag: 5, cors: 9, helmet: 11, cookie: 9, session: 10, "response-validation": 2, "accepts-serializer": 5 })}`,
  "Fastify 5": `fastify@5 yaml@2 zod@3 fastify-type-provider-zod@4 ${scoped({ compress: 8, etag: 6, cors: 11, helmet: 13, cookie: 11, session: 11, "response-validation": 3, "accepts-serializer": 6 })}`,
};

const APPS = {
  Express: (load) => ({
    plugins: onExpress(load),
    create: () => load("express")(),
    finish: (app) => app.use((error, _req, res, _next) => res.status(error.status ?? 500).end(error.message)),
    listenerOf: (app) => app,
  }),
  Fastify: (load) => ({
    plugins: onFastify(load),
    create: () => load("fastify")(),
    listenerOf: async (app) => (await app.ready()).routing,
  }),
};

describe.each(Object.entries(INSTALLS))("handle on %s", (version, packages) => {
  const [name] = version.split(" ");
  let load;
  beforeAll(() => {
    load = createRequire(join(project(...packages.split(" ")), "package.json"));
  });

  it("answers as a native handler does under each plugin", async () => {
    const { plugins, listenerOf, ...app } = APPS[name](load);
    const library = {
      ...load("upshot"),
      ...load("upshot/http"),
      ...load(`upshot/${name.toLowerCase()}`),
      listenerOf,
    };
    for (const [plugin, [setUp, sign]] of Object.entries(plugins)) {
      const answers = await expectTwinsToAgree(name, library, { ...app, ...setUp });
      expect(answers.object, plugin).toMatchObject(sign);
    }
  });
});
