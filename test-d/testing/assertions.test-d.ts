import { expectType } from "tsd";
import type { Result } from "upshot";
import { assertErr, assertOk, assertSome } from "upshot/testing";
import { type NotFound, StoreError } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;

expectType<number>(assertOk(found));
expectType<Promise<number>>(assertOk(found.toAsync()));
expectType<NotFound>(assertErr(found));
expectType<StoreError>(assertErr(found, StoreError));
expectType<number>(assertSome(found.ok()));
