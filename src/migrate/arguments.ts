import { Refusal } from "./refusal.js";

const USAGE = "Usage: upshot migrate [tsconfig] [--dry-run]";

export const HELP = `${USAGE}

Rewrites a project from neverthrow 6, 7 or 8 to upshot, and lists the places to look at.
Commit your work first, and keep neverthrow installed until it has run.

  tsconfig     A tsconfig, or the folder of one. The default is ./tsconfig.json.
               The projects that it references move too, and so do the tests and scripts in its folder.
               At the root of a workspace, every package moves.
  --dry-run    Lists the files that would change, and writes nothing.
  -h, --help   Shows this.`;

export interface Arguments {
  readonly config: string;
  readonly isDryRun: boolean;
}

export function parseArguments(args: string[]): Arguments | "help" {
  if (args.length === 0 || args[0] === "help" || args.includes("--help") || args.includes("-h")) {
    return "help";
  }

  const flags = args.filter((argument) => argument.startsWith("-") && argument !== "--");
  const [command, config = "tsconfig.json", ...extra] = args.filter((argument) => !argument.startsWith("-"));
  const unknown = flags.find((flag) => flag !== "--dry-run");

  if (unknown) throw new Refusal(`There is no option ${unknown}.\n${USAGE}`);
  if (command !== "migrate") {
    throw new Refusal(`${command ? `There is no command ${command}` : "Name a command"}.\n${USAGE}`);
  }
  if (extra.length) throw new Refusal(`It takes one tsconfig, and ${extra[0]} is a second.\n${USAGE}`);
  return { config, isDryRun: flags.length > 0 };
}
