// Each host by itself, as a careful user would write it: it checks the same input, and gives the same answers.
import { NAME_ONLY, UPLOAD_LIMIT, modelsOf, orders, profile, rows, schemas, sessions } from "./work.js";

const PROBLEM = "application/problem+json";
const problem = ({ message }) =>
  JSON.stringify({
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: message,
    code: "OrderNotFound",
  });

function find(params) {
  const { id } = schemas.params.parse(params);
  if (!orders.has(id)) throw new Error(`there is no order ${id}`);
  return orders.get(id);
}

function search(authorization, query) {
  const session = sessions.get(/^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1]);
  if (!session) throw new Error("valid credentials are required");
  return { user: session.user, query: schemas.query.parse(query) };
}

const count = (body) => ({ count: schemas.orders.parse(body).length });

function receive(fields) {
  const { name, file } = schemas.upload.parse(fields);
  return { name, size: file.size };
}

const hosts = {
  // `hono/body-limit` would take the server off its fast path, so bare Hono is spared a limit.
  hono: (app, { models }) =>
    app
      .get("/orders/:id", (c) => c.json(find(c.req.param())))
      .get("/search", (c) => c.json(search(c.req.header("authorization"), c.req.query())))
      .post("/order", async (c) => c.json(schemas.order.parse(await c.req.json())))
      .post("/orders", async (c) => c.json(count(await c.req.json())))
      .get("/rows", (c) => c.json(rows))
      .get("/models", (c) => c.json(models))
      .post("/upload", async (c) => c.json(receive(await c.req.parseBody())))
      .onError((error, c) => c.body(problem(error), 404, { "content-type": PROBLEM })),

  async express(app, { multer, models }) {
    const json = (await import("express")).json({ limit: "1mb" });
    app
      .get("/orders/:id", (req, res) => res.json(find(req.params)))
      .get("/search", (req, res) => res.json(search(req.headers.authorization, req.query)))
      .post("/order", json, (req, res) => res.json(schemas.order.parse(req.body)))
      .post("/orders", json, (req, res) => res.json(count(req.body)))
      .get("/rows", (_req, res) => res.json(rows))
      .get("/models", (_req, res) => res.json(models))
      .post("/upload", multer({ limits: { fileSize: UPLOAD_LIMIT } }).single("file"), ({ body, file }, res) =>
        res.json(receive({ name: body.name, file: new File([file.buffer], file.originalname) })),
      )
      .use((error, _req, res, _next) => res.status(404).type(PROBLEM).send(problem(error)));
  },

  fastify(app, { multipart, models }) {
    app
      .setErrorHandler((error, _request, reply) => void reply.code(404).type(PROBLEM).send(problem(error)))
      .get("/orders/:id", (request) => find(request.params))
      .get("/search", (request) => search(request.headers.authorization, request.query))
      .post("/order", (request) => schemas.order.parse(request.body))
      .post("/orders", (request) => count(request.body))
      .get("/rows", () => rows)
      .get("/models", () => models)
      .get("/profile", NAME_ONLY, () => profile)
      .register(async (plugin) => {
        await plugin.register(multipart, { limits: { fileSize: UPLOAD_LIMIT } });
        plugin.post("/upload", async (request) => {
          const part = await request.file();
          return receive({
            name: part.fields.name.value,
            file: new File([await part.toBuffer()], part.filename),
          });
        });
      });
  },
};

export async function fill(app, host, peers) {
  await hosts[host](app, { ...peers, models: modelsOf(peers) });
}
