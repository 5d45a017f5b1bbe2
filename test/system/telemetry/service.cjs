// node service.cjs <host> <otel|sentry> [recipe ...]
// Serves failing routes with stock tools, calls them, and prints what each tool got. The two tracers take turns, since
// Sentry brings a Fastify plugin that clashes with @fastify/otel.
const [host, tracer, ...recipes] = process.argv.slice(2);
const say = (tool, data) => console.log(JSON.stringify({ tool, data }));

/** Each starts its tool, and gives the way to flush it. */
const tracers = {
  otel() {
    const {
      InMemorySpanExporter,
      NodeTracerProvider,
      SimpleSpanProcessor,
    } = require("@opentelemetry/sdk-trace-node");
    const spans = new InMemorySpanExporter();
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();
    new (require("@opentelemetry/instrumentation-http").HttpInstrumentation)();
    new (require("@opentelemetry/instrumentation-express").ExpressInstrumentation)();
    return () =>
      spans
        .getFinishedSpans()
        .flatMap(({ events }) => events)
        .forEach(({ attributes }) => say("tracer", attributes["exception.message"]));
  },
  sentry() {
    const Sentry = require("@sentry/node");
    async function send([, items]) {
      for (const [{ type }, event] of items) {
        if (type === "event") say("tracer", event.exception.values.at(-1).value);
      }
      return {};
    }
    Sentry.init({ dsn: "http://key@127.0.0.1:9/1", transport: () => ({ send, flush: async () => true }) });
    return () => Sentry.close(5000);
  },
};
const flush = tracers[tracer]();

const { once } = require("node:events");
const { createServer } = require("node:http");
const { defineError, err } = require("upshot");
const { route } = require("upshot/http");
const { handle, mount } = require(`upshot/${host}`);

class StoreDown extends defineError("StoreDown", { message: "the store is down" }) {}
const errors = { StoreDown: 503 };
const down = (where) => err(new StoreDown({ cause: new Error(`root of ${where}`) })).context("loading");
const routes = [
  route("GET /mapped", { errors, handler: () => down("mapped") }),
  route("GET /bug", {
    handler: () => Promise.reject(new TypeError("a bug", { cause: new Error("root of bug") })),
  }),
];
const observers = recipes.map((name) => require(`./${name}.cjs`).observe);
const options = { observe: (event) => observers.forEach((observe) => observe(event)) };
const stream = { write: (line) => say("pino", JSON.parse(line).err?.message) };

function fill(app) {
  mount(app, routes, options);
  app.get(
    "/handled",
    handle(errors, () => down("handled"), options),
  );
  return app;
}

const listeners = {
  hono() {
    const log = require("pino")({}, stream);
    const app = new (require("hono").Hono)();
    if (tracer === "otel") app.use(require("@hono/otel").httpInstrumentationMiddleware());
    app.use(async (c, next) => (await next(), log.info({ err: c.error })));
    return require("@hono/node-server").getRequestListener(fill(app).fetch);
  },
  express: () => fill(require("express")().use(require("pino-http")({}, stream))),
  async fastify() {
    const app = require("fastify")({ logger: { stream } });
    if (tracer === "otel") {
      await app.register(new (require("@fastify/otel").FastifyOtelInstrumentation)().plugin());
    }
    return (await fill(app).ready()).routing;
  },
};

async function main() {
  const server = createServer(await listeners[host]()).listen(0, "127.0.0.1");
  await once(server, "listening");
  for (const path of ["mapped", "bug", "handled"]) {
    say("client", await (await fetch(`http://127.0.0.1:${server.address().port}/${path}`)).json());
  }
  await once(server.close(), "close");
  await flush();
}
main();
