export class NotFound extends Error {
  readonly status = 404;
}
export class Invalid extends Error {
  readonly status = 400;
}
export class OnLoan extends Error {
  readonly status = 409;
}
export class StoreDown extends Error {
  readonly status = 503;
}

export type Problem = NotFound | Invalid | OnLoan | StoreDown;
