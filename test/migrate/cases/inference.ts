import type { Cases } from "./case.js";

const SHAPE = `type Shape = { kind: "dot" };`;

export const inference: Cases = {
  "writes out a type that neverthrow took from the return type": {
    code: `${SHAPE}
const start = (): Result<number, string> => ok(1);
const chained = (): ResultAsync<Shape, string> => start().asyncAndThen(() => okAsync({ kind: "dot" }));
const mapped = (): ResultAsync<Shape, string> => start().asyncMap(async () => ({ kind: "dot" }));
const made = (): ResultAsync<Shape, string> => new ResultAsync(Promise.resolve(ok({ kind: "dot" })));
const promised = (): ResultAsync<Shape, never> => fromSafePromise(new Promise((resolve) => resolve({ kind: "dot" })));
const untouched = start().asyncAndThen(() => okAsync(2));
log(await chained(), await mapped(), await made(), await promised(), await untouched);`,
    gives: ["start().toAsync().andThen(() => AsyncResult.ok(2))"],
  },
  "lets code ask after the error of a variable that starts as an Ok": {
    code: `const typed: Result<number, string> = ok(1);
const bare = err("e");
const unasked = ok(2);
log(typed.isErr() ? typed.error.length : typed.value, bare.isOk() ? bare.value : bare.error);
log(unasked);`,
    gives: ["ok(1) as Result<number, string>", "unasked = ok(2);"],
  },
  "keeps an error as wide as it was, where another file counts on that": {
    code: `import { err, errAsync } from "neverthrow";
import { load, parse } from "./service";
const mocks: [ReturnType<typeof load>, ReturnType<typeof parse>] = [errAsync("other"), err("other")];
log(await mocks[0], mocks[1], await load(), parse());`,
    beside: {
      "service.ts": `import { fromPromise, fromThrowable } from "neverthrow";
export const load = () => fromPromise(Promise.resolve(1), () => "failed");
export const parse = fromThrowable(() => 1, () => "failed");`,
    },
  },
  "wraps a promise that has no type": {
    code: `const client: any = { get: async () => 1 };
log(await fromPromise(client.get(), String), await fromPromise<number, string>(client.get(), String).map((n) => n.toFixed()));`,
  },
};
