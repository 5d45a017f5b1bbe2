// The SDKs talk to a server of this program's own, which answers as their services do.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { GetObjectCommand, NoSuchKey, S3Client, S3ServiceException } from "@aws-sdk/client-s3";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import Stripe from "stripe";
import {
  type AsyncResult,
  Result,
  defineError,
  deserialize,
  matchError,
  only,
  report,
  serialize,
  toLog,
} from "upshot";
import VError from "verror";

const ANSWERS: Record<string, [number, string]> = {
  missing: [404, "<Error><Code>NoSuchKey</Code></Error>"],
  secret: [403, "<Error><Code>AccessDenied</Code></Error>"],
  poor: [402, '{ "error": { "type": "card_error", "decline_code": "insufficient_funds" } }'],
  stranger: [401, '{ "error": { "type": "invalid_request_error" } }'],
};
const server = createServer((request, response) => {
  const [status, body] = ANSWERS[/(\w+)(\?|$)/.exec(request.url!)![1]];
  response.writeHead(status).end(body);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;

const told = (outcome: AsyncResult<unknown, string>) =>
  outcome.match({ ok: () => "ok", err: String }).catch((bug) => `threw ${bug.constructor.name}`);

class Taken extends defineError("Taken", { from: "23505" }) {}
class Invalid extends defineError("Invalid", { from: ["23502", "23514"] }) {}

const db = drizzle(process.argv[2]);
await db.execute(sql`create table users (name text primary key)`);
const execute = (statement: string) =>
  told(Result.tryAsync(db.execute(statement), only(Taken, Invalid)).mapErr(({ _tag }) => _tag));

class NoObject extends defineError("NoObject", { from: NoSuchKey }) {}
class S3Failed extends defineError("S3Failed", { from: S3ServiceException }) {}

const s3 = new S3Client({
  endpoint: `http://127.0.0.1:${port}`,
  forcePathStyle: true,
  region: "local",
  defaultsMode: "standard",
  credentials: { accessKeyId: "test", secretAccessKey: "test" },
});
const download = (Key: string) =>
  told(
    Result.tryAsync(s3.send(new GetObjectCommand({ Bucket: "files", Key })), only(NoObject, S3Failed)).mapErr(
      (error) =>
        matchError(error, {
          NoObject: ({ cause }) => `NoObject: ${cause.$metadata.httpStatusCode}`,
          S3Failed: ({ cause }) => `S3Failed: ${cause.name}`,
        }),
    ),
  );

class Declined extends defineError("Declined", {
  from: Stripe.errors.StripeCardError,
  message: ({ cause }) => `Declined: ${cause.decline_code}`,
}) {}

const stripe = new Stripe("test", { host: "127.0.0.1", port, protocol: "http", telemetry: false });
const charge = (id: string) =>
  told(Result.tryAsync(stripe.charges.retrieve(id), only(Declined)).mapErr(({ message }) => message));

class NoFile extends defineError("NoFile", { from: "ENOENT" }) {}

const root = Object.assign(new Error("no such file"), { code: "ENOENT" });
const chain = new VError(new VError(root, "loading %s", "app.json"), "starting");

console.log(
  JSON.stringify({
    drizzle: [
      await execute("insert into users values ('ada')"),
      await execute("insert into users values ('ada')"),
      await execute("insert into users values (null)"),
      await execute("insert into usres values ('bob')"),
    ],
    aws: [await download("missing"), await download("secret")],
    stripe: [await charge("poor"), await charge("stranger")],
    verror: {
      report: report(chain, { style: "line" }),
      logged: toLog(chain).message,
      layers: toLog(chain).causes.map(({ name }) => name),
      stored: report(deserialize(serialize(chain)).unwrap(), { style: "line" }),
      caught: only(NoFile)(chain)._tag,
    },
  }),
);
await db.$client.end();
server.close().closeAllConnections();
