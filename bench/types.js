// What an API costs the type checker: ten times the routes should cost about ten times as much.
import { mkdirSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { verdict } from "./support.js";

const HEAD = `
import { type Result, defineError } from "upshot";
import { createClient } from "upshot/client";
import { route } from "upshot/http";
import { z } from "zod";
`;

const definition = (n) => `
class Missing${n} extends defineError("Missing${n}", { message: (f: { id: number }) => "no " + f.id }) {}
declare function save${n}(id: number, name: string): Result<{ field${n}: Date }, Missing${n}>;`;

const entry = (n) => `
  route("PUT /things${n}/:id", {
    params: z.object({ id: z.int() }),
    body: z.object({ name${n}: z.string() }),
    errors: { Missing${n}: { status: 404, expose: ["id"] } },
    handler: ({ params, body }) => save${n}(params.id, body.name${n}),
  }),`;

const call = (n) => `
export const at${n}: string = await api("PUT /things${n}/:id", { params: { id: 1 }, body: { name${n}: "" } })
  .match({ ok: (thing) => thing.field${n}, err: (error) => (error._tag === "Missing${n}" ? error.data.id.toFixed() : "") });`;

function check(count) {
  const each = (make) => Array.from({ length: count }, (_, n) => make(n)).join("");
  const path = `reports/bench/api-${count}.ts`;
  mkdirSync("reports/bench", { recursive: true });
  writeFileSync(
    path,
    `${HEAD}${each(definition)}\nconst routes = [${each(entry)}\n];\nconst api = createClient<typeof routes>("");${each(call)}`,
  );
  const start = performance.now();
  const program = ts.createProgram([path], {
    strict: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  const [problem] = ts.getPreEmitDiagnostics(program);
  if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, "\n"));
  const instantiations = program.getInstantiationCount();
  console.log(
    `${count} routes: ${instantiations} instantiations, ${((performance.now() - start) / 1000).toFixed(1)} s`,
  );
  return instantiations;
}

const ratio = 1 / (check(50) / check(500));
verdict(`types: 500 routes cost ${ratio.toFixed(1)} times what 50 do, at most 12`, ratio <= 12);
