/**
 * What the classes behind an interface of methods must have: each method, returning the kind of thing that the interface says.
 * They cannot implement it outright. Its signatures read their types from `this`, which the compiler cannot follow into a body.
 */
export type Behaviour<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (this: never, ...args: never) => infer Returned
    ? (this: never, ...args: never) => Returned
    : never;
};
