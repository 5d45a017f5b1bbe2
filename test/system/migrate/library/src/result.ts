// The rest of the program takes Results from here.
export { Err, Ok, Result, ResultAsync, err, errAsync, fromPromise, ok, okAsync } from "neverthrow";
