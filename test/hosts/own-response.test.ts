// A handler that answers through the framework, beside the same code in a native handler.
import { once } from "node:events";
import { createReadStream, readFileSync } from "node:fs";
import { request } from "node:http";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { deleteCookie, setCookie } from "hono/cookie";
import { stream } from "hono/streaming";
import { ok } from "upshot";
import { reply } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { hosts, send } from "../support/hosts.js";

const FILE = import.meta.filename;
const slowly = () => Readable.from(["a", "b"]).map((chunk) => sleep(2, chunk));

const SET_UPS = {
  Express: (app) =>
    app.engine("ts", (path, _locals, done) => setTimeout(done, 2, null, readFileSync(path, "utf8"))),
  Fastify: (app) => app.addHook("onSend", (_request, _reply, body) => sleep(2, body)),
};

const WAYS = {
  Express: {
    sendFile: (res) => res.sendFile(FILE),
    "sendFile, of a missing file": (res) => res.sendFile(`${FILE}.missing`),
    download: (res) => res.download(FILE, "terms.txt"),
    pipe: (res) => void slowly().pipe(res.status(206)),
    "a pipeline that is awaited": (res) => pipeline(createReadStream(FILE), res),
    render: (res) => res.render(FILE),
    json: (res) => void res.status(201).json({ id: 7 }),
    "a later answer": (res) => void setTimeout(() => res.sendStatus(202), 5),
  },
  Fastify: {
    "a stream": (own) => void own.code(206).send(slowly()),
    "a value that a hook holds back": (own) => void own.code(201).send({ id: 7 }),
    "an Error": (own) => void own.send(Object.assign(new Error("gone"), { statusCode: 410 })),
    redirect: (own) => void own.redirect("/elsewhere"),
    "a later answer": (own) => void setTimeout(() => own.code(202).send(), 5),
    "a hijacked reply": (own) => void slowly().pipe(own.hijack().raw),
  },
};

async function start(name, handler) {
  const app = hosts[name].create();
  SET_UPS[name]?.(app);
  app.get("/", handler);
  if (name === "Express") app.use((error, _req, res, _next) => res.sendStatus(error.status));
  return hosts[name].start(app);
}

async function answerOf(name, handler) {
  const answer = await send(await start(name, handler), "GET /");
  return { ...answer, headers: { ...answer.headers, date: undefined } };
}

describe.each(Object.keys(WAYS))("a handler that returns its own response, on %s", (name) => {
  const { handle, respond } = hosts[name];

  it.each(Object.entries(WAYS[name]))(
    "answers by itself with %s, and that is observed",
    async (_what, answer) => {
      const native = await answerOf(name, (_request, own) => void answer(own));
      const forms = [
        (_request, own) => (void answer(own), ok(own)),
        async (_request, own) => (await answer(own), ok(own)),
        async function* (_request, own) {
          await answer(own);
          return ok(own);
        },
      ];
      const makers = [
        ...forms.flatMap((form) =>
          [false, true].map((rethrow) => (observe) => handle({}, form, { observe, rethrow })),
        ),
        ...forms
          .slice(0, 2)
          .map((form) => (observe) => (request, own) => respond(own, form(request, own), {}, { observe })),
      ];
      for (const make of makers) {
        const observe = vi.fn();
        expect(await answerOf(name, make(observe))).toEqual(native);
        await vi.waitFor(() => expect(observe).toHaveBeenCalled(), { interval: 2 });
        expect(observe.mock.calls.map(([event]) => event.status)).toEqual([native.status]);
      }
    },
  );

  it("is observed as 499 if the client leaves halfway", async () => {
    const observe = vi.fn();
    const endless = (_request, own) => {
      const source = new PassThrough();
      source.write("a");
      return ok(source.pipe(own.raw ?? own));
    };
    const outgoing = request(await start(name, handle({}, endless, { observe }))).end();
    await once(outgoing, "response");
    expect(observe).not.toHaveBeenCalled();
    outgoing.destroy();
    await vi.waitFor(() => expect(observe.mock.calls.map(([event]) => event.status)).toEqual([499]));
  });
});

describe("on Hono, a Response that the context has made", () => {
  const setHeaders = (c) => {
    setCookie(c, "sid", "1");
    deleteCookie(c, "flash");
    c.header("vary", "Cookie");
  };

  it.each([
    ["redirect", (c) => c.redirect("/")],
    ["json", (c) => c.json({ id: 7 }, 201)],
    ["html", (c) => c.html("<p>")],
    ["body, with another cookie", (c) => c.body(null, { status: 204, headers: { "set-cookie": "last=7" } })],
    ["stream", (c) => stream(c, (body) => body.write("a"))],
  ])("has each cookie and Vary once: %s", async (_what, make) => {
    const summary = ({ status, body, headers }) => [
      status,
      body,
      headers["set-cookie"].toSorted(),
      headers.vary,
    ];
    const native = await answerOf("Hono", (c) => (setHeaders(c), make(c)));
    const handled = hosts.Hono.handle({}, (c) => (setHeaders(c), ok(make(c))));
    expect(summary(await answerOf("Hono", handled))).toEqual(summary(native));
  });

  it.each([
    ["a Response", new Response(null, { headers: { "set-cookie": "last=7" } })],
    ["a reply", reply.json(1, { headers: { "set-cookie": "last=7" } })],
  ])("differs from %s of the app's own, which gets the context's cookies added", async (_what, success) => {
    const handled = hosts.Hono.handle({}, (c) => (setCookie(c, "sid", "1"), ok(success)));
    expect((await answerOf("Hono", handled)).headers["set-cookie"]).toEqual(["sid=1; Path=/", "last=7"]);
  });
});
