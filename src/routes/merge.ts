// Object types that read as one in a hover.

// Without `& keyof T`, TypeScript 5.4 writes a `.d.ts` for a generic `T` that it cannot read back.
export type Flat<T> = { [Key in keyof T]: T[Key & keyof T] } & {};
export type Merged<Old, New> = Flat<Omit<Old, keyof New> & New>;
