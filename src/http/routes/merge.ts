// Object types that read as one in a hover.

export type Flat<T> = { [Key in keyof T]: T[Key] } & {};
export type Merged<Old, New> = Flat<Omit<Old, keyof New> & New>;
