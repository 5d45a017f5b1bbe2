import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import { UnsupportedMediaType } from "../../http/refusals.js";
import { refuse } from "../../http/unrouted.js";
import { paramNames } from "../../routes/path.js";
import { type HostMountOptions, pipelineFor } from "../../routes/pipeline/pipeline.js";
import type { Route } from "../../routes/route.js";
import { register } from "../../routes/table.js";
import { type App, checkVersion } from "./app.js";
import { keepWaitingFirst, sendWaiting } from "./error-path.js";
import { FastifyExchange, detach } from "./exchange.js";
import { FastifyIncoming, leaveUnread } from "./incoming.js";
import { refuseOtherMethods } from "./wrong-method.js";

/**
 * Serves routes on a Fastify app or plugin. The app's hooks run for them, and its body parsers stay with its own routes.
 * A route reads its body after its guards, so in a hook `request.body` is `undefined`.
 *
 * @example
 * import Fastify from "fastify";
 * import { route } from "upshot/http";
 *
 * mount(Fastify(), [route("GET /ping", { handler: () => ok("pong") })]);
 */
export function mount(app: App, routes: readonly Route[], options?: HostMountOptions<FastifyRequest>): void;
export function mount(
  app: FastifyInstance,
  routes: readonly Route[],
  options: HostMountOptions<FastifyRequest> = {},
): void {
  checkVersion(app);
  const entries = register(app, routes).map((entry) => ({
    ...entry,
    run: pipelineFor(entry.route, "Fastify", options),
  }));

  void app.register((plugin, _options, done) => {
    plugin.removeAllContentTypeParsers();
    // Fastify remembers the parser only for a type that is named.
    for (const type of ["application/json", "*"]) {
      plugin.addContentTypeParser(type, leaveUnread);
    }
    plugin.addHook("onRoute", keepWaitingFirst);
    plugin.setErrorHandler((cause, request, reply) => {
      if (sendWaiting(request)) return;
      if (peek(cause, "code") !== "FST_ERR_CTP_INVALID_MEDIA_TYPE") throw cause;
      const refusal = new UnsupportedMediaType({
        message: "this Content-Type is not supported; send application/json",
        cause,
      });
      detach(refuse(new FastifyExchange(request, reply), refusal, options), reply);
    });
    for (const { method, path, run } of entries) {
      const pattern = plugin.prefix + path;
      const names = paramNames(path);
      const handler = (request: FastifyRequest, reply: FastifyReply): void => {
        const incoming = new FastifyIncoming(request, reply, pattern);
        // Alone among the hosts, Fastify lets an empty segment match a param.
        if (names.some((name) => incoming.param(name) === "")) return reply.callNotFound();
        detach(run(incoming), reply);
      };
      plugin.route({ method, url: path, handler, exposeHeadRoute: true });
    }
    done();
  });

  refuseOtherMethods(app, entries, options);
}
