export { Result, ResultAsync, err, errAsync, fromPromise, ok, okAsync } from "neverthrow";
export * from "./errors";
export * from "./wrap";
