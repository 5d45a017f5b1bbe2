// Results where other people's libraries meet them: serializers, RPC, test runners and inference.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";

let folder;

beforeAll(() => {
  folder = project(
    ...["react@19", "react-dom@19", "react-server-dom-webpack@19", "@tanstack/react-query@5", "rxjs@7"],
    ...[
      "@trpc/server@11",
      "@nestjs/core@12",
      "@nestjs/common@12",
      "@nestjs/platform-express@12",
      "reflect-metadata@0.2",
    ],
    ...["expect29@npm:expect@29", "expect30@npm:expect@30"],
    ...["ts5.4@npm:typescript@5.4", "ts6@npm:typescript@6", "ts7@npm:typescript@7"],
  );
});

/** Runs a program, and reads the JSON that it prints. */
function printed(source, flags = [], env = {}) {
  write(folder, { "main.js": `import { AsyncResult, err, none, ok, some } from "upshot";\n${source}` });
  const { status, output } = exec(process.execPath, [...flags, "main.js"], folder, env);
  expect(status, output).toBe(0);
  return JSON.parse(output);
}

it.each(["development", "production"])(
  "is refused, with the cure, by React's serializer in %s",
  (NODE_ENV) => {
    const source = `
    import { text } from "node:stream/consumers";
    import { PassThrough } from "node:stream";
    import { renderToPipeableStream } from "react-server-dom-webpack/server";
    async function send(model) {
      const errors = [];
      const onError = (error) => { errors.push(error.message); };
      const wire = await text(renderToPipeableStream(model, {}, { onError }).pipe(new PassThrough()));
      return errors[0] ?? wire;
    }
    const models = [ok(1), err("no"), some(1), none, { deep: [ok(1)] }, AsyncResult.ok(1), { ok: true, value: 1 }];
    console.log(JSON.stringify(await Promise.all(models.map(send))));`;
    expect(printed(source, ["--conditions=react-server"], { NODE_ENV })).toEqual([
      ...Array(6).fill(expect.stringContaining('toPlain(result, errors) from "upshot/http"')),
      expect.stringContaining('{"ok":true,"value":1}'),
    ]);
  },
);

it.each(["expect29", "expect30"])("equals its like and nothing else under Jest's %s", (name) => {
  const source = `
    import { expect } from "${name}";
    const samples = () => [ok(1), ok(2), ok(err(1)), err(1), err(2), err({ id: 1 }), some(1), some(2), none];
    const passes = (check) => { try { check(); return true; } catch (error) { if (!error.matcherResult) throw error; } };
    const equalPairs = (matcher) =>
      samples().flatMap((left, row) =>
        samples().flatMap((right, column) => (passes(() => expect(left)[matcher](right)) ? [row - column] : [])));
    console.log(JSON.stringify([equalPairs("toEqual"), equalPairs("toStrictEqual")]));`;
  expect(printed(source)).toEqual([Array(9).fill(0), Array(9).fill(0)]);
});

const READ = `
  const read = async (path) => { const response = await fetch(url + path); return [response.status, await response.json()]; };
  console.log(JSON.stringify([await read("/ok"), await read("/err"), await read("/later")]));
  process.exit();`;
const BODIES = [
  { _tag: "Ok", value: 1 },
  { _tag: "Err", error: "no" },
  { _tag: "Ok", value: 2 },
];

it("is data, and no stream, to tRPC", () => {
  const source = `
    import { once } from "node:events";
    import { initTRPC } from "@trpc/server";
    import { createHTTPServer } from "@trpc/server/adapters/standalone";
    const { router, procedure } = initTRPC.create();
    const routes = { ok: procedure.query(() => ok(1)), err: procedure.query(() => err("no")), later: procedure.query(() => AsyncResult.ok(2)) };
    const server = createHTTPServer({ router: router(routes) }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const url = "http://127.0.0.1:" + server.address().port;`;
  expect(printed(source + READ)).toEqual(BODIES.map((data) => [200, { result: { data } }]));
});

it("is data, and no stream, to Nest", () => {
  const source = `
    import "reflect-metadata";
    import { Controller, Get, Module } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    class Answers { ok() { return ok(1); } err() { return err("no"); } later() { return AsyncResult.ok(2); } }
    for (const name of ["ok", "err", "later"]) Get(name)(Answers.prototype, name, Object.getOwnPropertyDescriptor(Answers.prototype, name));
    Controller()(Answers);
    class App {}
    Module({ controllers: [Answers] })(App);
    const app = await NestFactory.create(App, { logger: false });
    await app.listen(0, "127.0.0.1");
    const url = await app.getUrl();`;
  expect(printed(source + READ)).toEqual(BODIES.map((body) => [200, body]));
});

it("is one value to RxJS, and a query's data to TanStack, when it is an AsyncResult", () => {
  const source = `
    import { QueryClient } from "@tanstack/react-query";
    import { from, lastValueFrom, toArray } from "rxjs";
    const data = await new QueryClient().fetchQuery({ queryKey: ["a"], queryFn: () => AsyncResult.ok(1) });
    console.log(JSON.stringify([data, ...(await lastValueFrom(from(AsyncResult.err("no")).pipe(toArray())))]));
    process.exit();`;
  expect(printed(source)).toEqual(BODIES.slice(0, 2));
});

const INFERENCE = `
  import { useQuery } from "@tanstack/react-query";
  import { type Observable, from, of, switchMap } from "rxjs";
  import { AsyncResult, Result, ok } from "upshot";
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  const is = <Wanted>() => <Found>(_: Found, ..._same: Same<Found, Wanted> extends true ? [] : [never]) => {};
  declare const user: AsyncResult<number, "gone">;
  is<Observable<Result<number, "gone">>>()(from(user));
  const switched = of(1).pipe(switchMap(() => user));
  is<Observable<Result<number, "gone">>>()(switched);
  const { data } = useQuery({ queryKey: ["user"], queryFn: () => user });
  is<Result<number, "gone"> | undefined>()(data);
  Result.gen(async function* () {
    const [awaited, held] = [yield* ok(Promise.resolve(1)), yield* AsyncResult.ok(Promise.resolve(1))];
    is<number>()(awaited);
    is<Promise<number>>()(held);
  });`;

const WRAPPERS = `
  type AnyResult = Result<unknown, unknown>;
  export const all = <C extends AnyResult[]>(results: C) => Result.all(results);
  export const fields = <C extends Record<keyof C, AnyResult>>(results: C) => Result.all(results);
  export const accumulate = <C extends AnyResult[]>(results: C) => Result.accumulate(results);
  export const any = <C extends AnyResult[]>(results: C) => Result.any(results);
  export const partition = <C extends AnyResult[]>(results: C) => Result.partition(results);
  export const options = <C extends Option<unknown>[]>(all: C) => Option.all(all);
  export const allLater = <C extends ResultLike[]>(results: C) => AsyncResult.all(results);
  export const accumulateLater = <C extends ResultLike[]>(results: C) => AsyncResult.accumulate(results);
  export const each = <R extends ResultLike, S extends AbortSignal | undefined>(task: () => R, signal: S) =>
    AsyncResult.traverse([1], task, { signal });
  export const body = <T, E>(result: Result<T, E>) => Result.gen(function* () { return ok(yield* result); });
  export const guarded = <T>(call: () => T) => Result.try(call);`;

describe.each(["5.4", "6", "7"])("on TypeScript %s", (version) => {
  const FLAGS = ["--strict", "--target", "es2022", "--module", "nodenext"];
  const tsc = (...args) =>
    exec(process.execPath, [`node_modules/ts${version}/bin/tsc`, ...FLAGS, ...args], folder);
  const CLEAN = { status: 0, output: "" };

  it("is inferred as a promise by RxJS and TanStack, and by yield* as it runs", () => {
    write(folder, { "inference.ts": INFERENCE });
    expect(tsc("--noEmit", "--skipLibCheck", "inference.ts")).toEqual(CLEAN);
  });

  it("has members and generic wrappers that a library can export", async () => {
    const upshot = await import("upshot");
    const members = ["Result", "Option", "AsyncResult"].flatMap((owner) =>
      Object.keys(upshot[owner]).map((name) => `export const ${owner}_${name} = ${owner}.${name};`),
    );
    write(folder, {
      "library.ts": `import { AsyncResult, Option, Result, type ResultLike, ok } from "upshot";\n${members.join("\n")}${WRAPPERS}`,
      "consumer.ts": `import { Result_try, all } from "./out/library.js";
        export const pair: [number, string] = all([Result_try(() => 1), Result_try(() => "a")] as const satisfies unknown[]).unwrap();
        // @ts-expect-error the declarations still refuse a promise
        Result_try(async () => 1);`,
    });
    expect(tsc("--declaration", "--skipLibCheck", "--outDir", "out", "library.ts")).toEqual(CLEAN);
    expect(tsc("--noEmit", "--skipDefaultLibCheck", "--types", "upshot", "consumer.ts")).toEqual(CLEAN);
  });
});

it("compiles under isolatedDeclarations as the manual says", () => {
  const [, block] = /isolatedDeclarations[^]*?```ts\n([^]*?)```/.exec(
    readFileSync("docs/results.md", "utf8"),
  );
  write(folder, { "isolated.ts": block });
  const flags = [
    "--strict",
    "--module",
    "nodenext",
    "--declaration",
    "--isolatedDeclarations",
    "--outDir",
    "out",
  ];
  expect(exec(process.execPath, ["node_modules/ts7/bin/tsc", ...flags, "isolated.ts"], folder)).toEqual({
    status: 0,
    output: "",
  });
});
