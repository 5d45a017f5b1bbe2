import { expectType } from "tsd";
import { type MalformedData, type Option, type Result, deserialize, serialize } from "upshot";
import { NotFound, StoreError } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;

expectType<Result<Result<number, NotFound>, MalformedData>>(deserialize(serialize(found), [NotFound, StoreError]));
expectType<Result<Result<unknown, unknown> | Option<unknown> | Error, MalformedData>>(deserialize(JSON.parse("")));
expectType<Result<Result<unknown, unknown> | Option<unknown> | Error, MalformedData>>(deserialize(null as unknown));
// @ts-expect-error wrap it in ok()
serialize({ id: 1 });
