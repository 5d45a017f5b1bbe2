class AggregateStandIn extends Error {
  constructor(
    readonly errors: unknown[],
    message: string,
  ) {
    super(message);
    this.name = "AggregateError";
  }
}

/** `AggregateError`, or its like in a version of Hermes that has none. */
export const Aggregate: new (errors: unknown[], message: string) => AggregateError =
  typeof AggregateError === "function" ? AggregateError : AggregateStandIn;
