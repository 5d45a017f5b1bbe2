// Generated handlers with `respond`, called through the real `hc`. The compiler must find each response that arrived in
// the client's type. It needs only `tsc` and its messages, since TypeScript 7 has no API.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { dice } from "../soundness/terms.js";

/** Each expression, with whether its body and status are known. `flip` takes each branch in turn. */
const SUCCESSES = [
  ["{ id: 7, at: new Date(0), tags: ['a'], ...(flip() && { note: 'a' }) }", true],
  ["[new Date(0), null]", true],
  ["(flip() ? 'text' : null)", true],
  ["(flip() ? 7 : false)", true],
  ["{ toJSON: () => ({ price: 19.99 }) }", true],
  ["{ failed: declined() }", true],
  ["undefined"],
  ["(flip() ? { id: 7 } : undefined)"],
  ["((flip() ? null : { id: 7 }) as unknown)"],
  ["untyped(flip() ? null : [1])"],
  ["reply.created({ id: 7 })"],
  ["reply.json({ queued: true }, { status: 202 })"],
  ["reply.json({ taken: true }, { status: 409 })"],
  ["reply.json({ id: 7 }, { status: 204 })"],
  ["reply.json({ id: 7 }).with({ status: flip() ? 304 : 404 })"],
  ["reply.json(null as unknown)"],
  ["reply.json(undefined)"],
  ["reply.text('pong')"],
  ["reply.text('gone', { status: 404 })"],
  ["reply.html`<p>`"],
  ["reply.binary(new Blob(['[1]']))"],
  ["reply.events((async function* () { yield ok(1); })())"],
  ["reply.redirect('/')"],
  ["reply.noContent()"],
  ["reply.noContent({ status: 304 })"],
  ["new Response('[1]', { status: 404 })"],
  ["(flip() ? { id: 7 } : reply.created({ key: 'a' }))"],
];

/** Each error of soundness/world/parts.ts, with its keys from the most specific, and the fields to expose. */
const FAILURES = [
  ["declined()", ["Declined"], ["code"]],
  ["badIban()", ["BadIban"], ["iban", "message"]],
  ["storeDown()", ["StoreDown", "StoreError", "AppError"], ["host"]],
  ["storeFull()", ["StoreFull", "StoreError", "AppError"], []],
  ["locked()", ["Locked", "AppError"], []],
  ["storeError()", ["StoreError", "AppError"], []],
  ["busy()", ["Busy"], ["seconds"]],
  ["weather()", ["wet"], ["days"]],
  ["untagged()", [], []],
  ["new Error('plain')", [], []],
  ["'odd'", [], []],
];

const OPTIONS = [
  ...Array(4).fill(["", true]),
  ["{ status: 201 }", true],
  ["{ status: 204 }"],
  ["{ status: flip() ? 201 : 202 }", true],
  ["{ status: flip() ? 201 : undefined }", true],
  ["flip() ? { status: 201 } : undefined", true],
  ["{ observe: (_event, c) => c.req.path }", true],
  ["{ render: (problem, _error, c) => ({ why: problem.code, at: c.req.path }) }"],
  ["{ render: () => (flip() ? null : undefined), status: 201 }"],
  ["{ render: () => reply.json({ failed: true }, { status: 200 }) }"],
  ["{ render: () => new Response('no', { status: 302 }) }"],
  ["flip() ? { render: () => 7 } : {}"],
  ["shared"],
];

/** A handler's source, and whether all of its types should be exact. */
export function handler(seed) {
  const { pick, oneIn, times } = dice(seed);
  const [success, isKnown] = SUCCESSES[seed % SUCCESSES.length];
  const [options, keepsTypes] = pick(OPTIONS);
  const failures = times(0, 3, () => pick(FAILURES));
  const status = () => pick(["404", "409", "409", "503", "(400 as number)"]);

  // In a union, such a type takes the place of the classes that extend it.
  const hasParent = failures.some(([error]) => /^(storeError|new Error)/.test(error));
  const rules = new Map();
  for (const [error, keys, fields] of failures) {
    const key = pick([...keys, ...keys, "_"]);
    const expose = key === keys[0] && !hasParent && oneIn(2) ? fields : undefined;
    rules.set(key, expose ? `{ status: ${status()}, expose: ${JSON.stringify(expose)} }` : status());
    if (error === "weather()" && !rules.has("_")) rules.set("_", status());
  }
  const map = Array.from(rules, ([key, rule]) => `${key}: ${rule}`).join(", ");
  const branches = failures.map(
    ([error]) => `flip() ? err(${error})${oneIn(4) ? ".context('at work')" : ""} : `,
  );
  const result = `(${branches.join("")}ok(${success}))`;
  const timed = pick([result, `${result}.toAsync()`, `Promise.resolve(${result})`]);
  const before = oneIn(5) ? "c.status(203), " : "";
  return {
    text: `(c) => (${before}respond(c, ${timed}, { ${map} }${options && `, ${options}`}))`,
    isExact: Boolean(isKnown && keepsTypes),
  };
}

const HEAD = `
import { Hono } from "hono"; import { err, ok } from "upshot";
import { respond } from "upshot/hono"; import { type ResponseOptions, reply } from "upshot/http";
import { badIban, busy, declined, flip, locked, storeDown, storeError, storeFull, untagged, untyped, weather } from "./parts.js";
const shared: ResponseOptions = { render: () => reply.text("no", { status: 200 }) };`.replaceAll("\n", " ");

/** Takes every branch of every handler, and prints what arrived. */
const RUN = `
import { hc } from "hono/client";
import * as apps from "./apps.js";
import { path } from "./parts.js";
console.error = () => {};
const arrived = {};
for (const [name, app] of Object.entries(apps)) {
  const seen = new Set();
  for (path.flips = []; ; path.flips[path.flips.length - 1] = true) {
    path.taken = 0;
    const response = await hc("http://shop.test", { fetch: app.request }).index.$get();
    const { status, ok } = response;
    const text = await response.clone().text();
    seen.add(JSON.stringify(await response.json().then((json) => ({ status, ok, json }), () => ({ status, ok, text }))));
    while (path.flips.at(-1)) path.flips.pop();
    if (path.flips.length === 0) break;
  }
  arrived[name] = [...seen];
}
console.log(JSON.stringify(arrived));`;

/** A response that has no JSON must have a status that forbids a body, or a type that promises no JSON. */
const CHECKS = `
import type { hc } from "hono/client"; import type { Hono } from "hono"; import type * as apps from "./apps.js";
type Answer<App extends Hono<any, any, any>> = ReturnType<typeof hc<App>> extends { index: { $get(): Promise<infer Each> } } ? Each : never;
type Arrival<Each> = Each extends { status: infer Status; ok: infer Ok; json(): Promise<infer Json>; text(): Promise<infer Text> }
  ? { status: Status; ok: Ok; json: Json } | { status: Status & (204 | 205 | 304); ok: Ok; text: "" } | (unknown extends Json ? { status: Status; ok: Ok; text: Text } : [Json] extends [never] ? { status: Status; ok: Ok; text: Text } : never) : never;
type Vague<Each> = Each extends { json(): Promise<infer Json> } ? (unknown extends Json ? true : never) : never;`.replaceAll(
  "\n",
  " ",
);

const FLAGS = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --pretty false".split(" ");
const node = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd, maxBuffer: 2 ** 28 });

/**
 * `folder` is a project with Hono and upshot. Returns a function that asks a compiler, and adds to each handler what it
 * said: `refused`, `lies` and `isVague`.
 */
export async function callAll(folder, handlers) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const sources = {
    parts: readFileSync("test/soundness/world/parts.ts", "utf8"),
    apps: [
      HEAD,
      ...handlers.map(({ text }, id) => `export const app${id} = new Hono().get("/", ${text});`),
    ].join("\n"),
  };
  for (const [name, text] of Object.entries(sources)) {
    write(`${name}.ts`, text);
    write(`${name}.js`, transformSync(text, { loader: "ts", target: "node20" }).code);
  }
  write("run.js", RUN);
  const arrived = JSON.parse((await node(folder, "run.js")).stdout);

  const checks = handlers.flatMap((_, id) => [
    { id, line: `([] as Vague<Answer<typeof apps.app${id}>>[]) satisfies never[];` },
    ...arrived[`app${id}`].map((each) => ({
      id,
      each,
      line: `(${each}) satisfies Arrival<Answer<typeof apps.app${id}>>;`,
    })),
  ]);
  write("checks.ts", [CHECKS, ...checks.map(({ line }) => line)].join("\n"));

  return async (tsc) => {
    const { stdout } = await node(folder, tsc, ...FLAGS, "checks.ts").catch((failed) => failed);
    const judged = handlers.map((each, id) => ({
      ...each,
      arrivals: arrived[`app${id}`].length,
      lies: [],
      isVague: false,
    }));
    for (const [said] of stdout.matchAll(/^\S.*/gm)) {
      const [, file, line] = /^(apps|checks)\.ts\((\d+),/.exec(said) ?? [];
      if (!(line > 1)) throw new Error(said);
      const check = checks[line - 2];
      if (file === "apps") judged[line - 2].refused = said;
      else if (check.each) judged[check.id].lies.push(check.each);
      else judged[check.id].isVague = true;
    }
    return judged;
  };
}

/** The first few handlers that did not compile, sent what their type lacks, or have a type that is needlessly unknown. */
export const faultsOf = (judged) =>
  judged
    .filter(({ refused, lies, isExact, isVague }) => refused || lies.length > 0 || (isExact && isVague))
    .slice(0, 5);
