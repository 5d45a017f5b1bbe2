/** Why the command stops, in words for whoever ran it. Any other throw is a bug. */
export class Refusal extends Error {}

/** What the system said about a file, without the path that Node repeats in it. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(/, \w+ '.*$/s, "") : String(error);
}
