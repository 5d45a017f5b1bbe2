import { expectType } from "tsd";
import { type Aborted, AsyncResult, type Result, type TimedOut, retry, timeout } from "upshot";
import { type NotFound } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;
declare const signal: AbortSignal;

expectType<AsyncResult<number[], NotFound>>(AsyncResult.traverse(["a"], async (item) => (expectType<string>(item), found)));
expectType<AsyncResult<number[], NotFound | Aborted>>(AsyncResult.traverse(["a"], () => found, { signal }));
expectType<AsyncResult<number, NotFound>>(retry(({ attempt }) => found.map(() => attempt), { attempts: 2, when: (e) => e.id > 0 }));
expectType<AsyncResult<number, NotFound | Aborted>>(retry(() => found, { attempts: 2, signal: signal as AbortSignal | undefined }));
expectType<AsyncResult<number, NotFound | TimedOut>>(timeout(1, async () => found));
