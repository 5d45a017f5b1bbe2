export class NotFound extends Error {
  constructor(readonly id: number) {
    super(`there is no order ${id}`);
  }
}

export class StoreDown extends Error {
  constructor(cause: unknown) {
    super("the store did not answer", { cause });
  }
}

export class Invalid extends Error {}
