import { Result, ResultAsync } from "neverthrow";
import { Invalid, StoreDown } from "./errors";

export const parseJson = Result.fromThrowable(JSON.parse, () => new Invalid("not JSON"));

export function guarded<Args extends readonly unknown[], T>(query: (...args: Args) => Promise<T>) {
  return ResultAsync.fromThrowable(query, (cause) => new StoreDown(cause));
}
