/**
 * A small program. It must log the same before and after, and compile both times.
 *
 * `code` gets an import of the names of neverthrow that it uses, unless it speaks of a module itself. A line that ends in
 * `// left`, `// differs` or `// type error` must be listed as that, and no other line may be.
 */
export interface Case {
  readonly code: string;
  /** Pieces of the rewritten text. */
  readonly gives?: string[];
  /** Other files in its folder. */
  readonly beside?: Record<string, string>;
  readonly extension?: string;
  /** For one that is not run, because it is about types or about what cannot be rewritten. */
  readonly isStatic?: boolean;
}

export type Cases = Record<string, Case>;
