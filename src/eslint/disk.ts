import { statSync } from "node:fs";
import type { TypeScript } from "../peers/typescript.js";

/** The files as the compiler asks for them. A linter hears of no changes, so this remembers what it was asked. */
export class Disk {
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<() => string[], string>();

  constructor(private readonly sys: TypeScript["sys"]) {}

  readonly readFile = (path: string): string | undefined => this.sys.readFile(this.noted(path));
  readonly fileExists = (path: string): boolean => this.sys.fileExists(this.noted(path));
  readonly directoryExists = (path: string): boolean => this.sys.directoryExists(this.noted(path));

  readonly readDirectory: TypeScript["sys"]["readDirectory"] = (...query) => {
    const list = (): string[] => this.sys.readDirectory(...query);
    const names = list();
    this.listings.set(list, names.join("\n"));
    return names;
  };

  /** Whether any answer would be different now. */
  hasChanged(): boolean {
    return (
      [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp) ||
      [...this.listings].some(([list, names]) => list().join("\n") !== names)
    );
  }

  /** Notes how the path is now, and returns it. */
  private noted(path: string): string {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return path;
  }
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "absent";
    return stats.isDirectory() ? `folder ${stats.ino}` : `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  } catch {
    // The compiler, too, takes what it cannot reach for absent.
    return "absent";
  }
}
