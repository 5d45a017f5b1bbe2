// The part of the Standard Schema interface (standardschema.dev) that the library reads.

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A failure may carry a `value` too, so `issues` alone decides. */
export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A schema from Zod, Valibot, ArkType or any other library that follows Standard Schema. */
export interface Schema<Input = unknown, Output = Input> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type InputOf<S extends Schema> = NonNullable<S["~standard"]["types"]>["input"];
export type OutputOf<S extends Schema> = NonNullable<S["~standard"]["types"]>["output"];

export function pathOf({ path = [] }: SchemaIssue): PropertyKey[] {
  return Array.from(path, (step) => (typeof step === "object" ? step.key : step));
}

/** Whether a value may be left out. A schema that throws, or cannot say at once, counts as refusing. */
export function takesUndefined(schema: Schema): boolean {
  try {
    const verdict = schema["~standard"].validate(undefined);
    if (!("then" in verdict)) return verdict.issues === undefined;
    // What it throws is reported when it is given a request's own value.
    verdict.catch(() => undefined);
    return false;
  } catch {
    return false;
  }
}
