import { expectType } from "tsd";
import { type AsyncResult, type Result, type ValidationFailed, validate, validateAsync } from "upshot";
import { z } from "zod";

expectType<Result<number, ValidationFailed>>(validate(z.string().transform(Number), 1));
expectType<AsyncResult<string, ValidationFailed>>(validateAsync(z.string(), 1));
