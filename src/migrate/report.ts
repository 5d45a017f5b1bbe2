// What the command prints.
import type { Note, NoteKind } from "./note.js";
import type { Plan, Progress } from "./plan.js";
import { shown } from "./project/disk.js";

const HEADINGS: [NoteKind, string][] = [
  ["left", "Left for you to rewrite"],
  ["type error", "New type errors"],
  ["differs", "Behaviour may differ"],
];

/** One line that counts up in a terminal, and a line for each quarter in a log. */
export function showProgress(stream: NodeJS.WriteStream): Progress {
  let last = "";
  return (step, done, total) => {
    const mark = `${step} ${Math.floor((done / total) * (stream.isTTY ? 100 : 4))}`;
    if (mark === last) return;
    last = mark;
    const line = `${step}: ${done} of ${count(total, "file")}`;
    stream.write(stream.isTTY ? `\r${line}${done === total ? "\n" : ""}` : `${line}\n`);
  };
}

export function summarize(
  { total, changes, notes, isChecked, advice, untagged }: Plan,
  isDryRun: boolean,
): string {
  const paths = changes.map(({ file }) => shown(file.path));
  const paragraphs = [outcome(paths, total, isDryRun)];
  if (changes.length && !isChecked) {
    paragraphs.push("The new code was not type-checked, because upshot is not installed here.");
  }
  if (changes.length && !isDryRun) paragraphs.push(...advice);

  for (const [kind, heading] of HEADINGS) {
    const lines = new Set(
      sorted(notes.filter((note) => note.kind === kind)).map(
        (note) => `  ${shown(note.path)}:${isDryRun ? note.oldLine : note.newLine}  ${note.message}`,
      ),
    );
    if (lines.size) paragraphs.push([`${heading} (${lines.size}):`, ...lines].join("\n"));
  }
  if (changes.length && !notes.length) paragraphs.push("Nothing is left to rewrite by hand.");
  if (changes.length && untagged) paragraphs.push(adviceOnTags(untagged));
  return paragraphs.join("\n\n");
}

function adviceOnTags(untagged: number): string {
  return `${untagged} error ${untagged === 1 ? "class has" : "classes have"} no _tag, which matchError, catchTag and error maps need.
To add the tags, put configs.strict of "upshot/eslint" in your ESLint config, and run:
  npx eslint --fix .`;
}

function outcome(paths: string[], total: number, isDryRun: boolean): string {
  if (paths.length === 0) return `Nothing to rewrite in ${count(total, "file")}.`;
  if (!isDryRun) return `Rewrote ${paths.length} of ${count(total, "file")}.`;
  return [
    `Would rewrite ${paths.length} of ${count(total, "file")}. Nothing was written.`,
    ...paths.map((path) => `  ${path}`),
  ].join("\n");
}

function sorted(notes: Note[]): Note[] {
  return notes.sort((a, b) => a.path.localeCompare(b.path, "en") || a.oldLine - b.oldLine);
}

function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
