// What every server does, whatever serves it: the same schemas, data and requests.
import { z } from "zod";

export const schemas = {
  params: z.object({ id: z.coerce.number().int() }),
  query: z.object({ text: z.string(), page: z.coerce.number().int(), sort: z.enum(["new", "old"]) }),
  order: z.object({ item: z.string(), quantity: z.int() }),
  upload: z.object({ name: z.string(), file: z.file() }),
};
schemas.orders = z.array(schemas.order).max(5000);

export const UPLOAD_LIMIT = 5_000_000;
export const orders = new Map([[7, { id: 7, item: "apples", quantity: 3 }]]);
export const sessions = new Map([["token", { user: "guest" }]]);
export const rows = Array.from({ length: 300 }, (_, id) => ({
  _tag: "Order",
  id,
  item: `item ${id}`,
  quantity: 3,
}));

/** A list of Sequelize models, each of which has a `toJSON`. No database is needed to build them. */
export function modelsOf({ Sequelize }) {
  const fields = { item: Sequelize.STRING, quantity: Sequelize.INTEGER };
  const Order = new Sequelize({ dialect: "sqlite", dialectModule: {} }).define("Order", fields);
  return Order.bulkBuild(rows.slice(0, 100));
}

/** On Fastify, a row with a megabyte that its response schema drops. */
export const profile = { name: "guest", avatar: Buffer.alloc(1_000_000) };
export const NAME_ONLY = {
  schema: { response: { 200: { type: "object", properties: { name: { type: "string" } } } } },
};

const json = (value) => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(value),
});

function upload() {
  // Bytes that look random, as those of a photo do.
  const bytes = Uint8Array.from({ length: 4_000_000 }, (_, at) => Math.imul(at, at + 0x9e3779b1) >>> 13);
  const part = (head) => `--boundary7MA4YWxkTrZu0gW\r\nContent-Disposition: form-data; ${head}\r\n\r\n`;
  const head = `${part('name="name"')}receipt\r\n${part('name="file"; filename="a.jpg"\r\nContent-Type: image/jpeg')}`;
  const body = Buffer.concat([Buffer.from(head), bytes, Buffer.from("\r\n--boundary7MA4YWxkTrZu0gW--\r\n")]);
  return {
    method: "POST",
    headers: { "content-type": "multipart/form-data; boundary=boundary7MA4YWxkTrZu0gW" },
    body,
  };
}

export const requests = () => ({
  param: { path: "/orders/7" },
  query: { path: "/search?text=p%C3%A2t%C3%A9&page=2&sort=new", headers: { authorization: "Bearer token" } },
  small: { path: "/order", ...json({ item: "apples", quantity: 3 }) },
  large: {
    path: "/orders",
    ...json(Array.from({ length: 2000 }, (_, id) => ({ item: `item ${id}`, quantity: id }))),
  },
  rows: { path: "/rows" },
  models: { path: "/models" },
  dropped: { path: "/profile", onlyOn: "fastify" },
  upload: { path: "/upload", connections: 2, ...upload() },
  missing: { path: "/orders/8" },
});
