import type { SourceMap } from "magic-string";
import { parseSync } from "oxc-parser";
import { compileBody, generatorOf, selfOf } from "./body.js";
import { Source, js } from "./output.js";
import { type Kind, prelude } from "./prelude.js";
import { Scopes } from "./scope.js";
import { Unsupported } from "./syntax.js";

/** A generator function that was left as it is. It still runs, as a generator. */
export interface Skipped {
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

const ENTRY_POINTS: Partial<Record<string, [Kind, runsNow: boolean]>> = {
  "Result.fn": ["Result", false],
  "Result.gen": ["Result", true],
  "Option.fn": ["Option", false],
  "Option.gen": ["Option", true],
};

/** Compiles the bodies in one module. It gives nothing if there is nothing to change. */
export function transform(
  text: string,
  file: string,
  onSkip?: (skipped: Skipped) => void,
): { code: string; map: SourceMap } | undefined {
  const { program, errors } = parseSync(file, text, {
    sourceType: "module",
    ...(/\.m?js$/.test(file) && { lang: "jsx" }),
  });
  // The bundler's own parser is about to report it, and better.
  if (errors.length > 0) return undefined;

  let $ = "$upshot";
  while (text.includes($)) $ += "_";
  const context = { source: new Source(text), scopes: new Scopes(program), $ };
  const kinds = new Set<Kind>();
  const skipped: Skipped[] = [];
  let hasAsync = false;

  for (const call of context.scopes.nodes) {
    if (call.type !== "CallExpression") continue;
    const [kind, runsNow] = ENTRY_POINTS[context.scopes.exportOf(call.callee) ?? ""] ?? [];
    if (!kind) continue;
    try {
      const self = runsNow ? selfOf(call) : undefined;
      const generator = generatorOf(call.arguments.slice(self ? 1 : 0), kind, context);
      const compiled = compileBody(generator, kind, context);
      const run = self ? js`.call((${context.source.copy(self)}))` : "()";
      context.source.replace(call, [compiled, runsNow ? run : ""]);
      kinds.add(kind);
      hasAsync ||= generator.async;
    } catch (reason) {
      if (!(reason instanceof Unsupported)) throw reason;
      skipped.unshift({ file, line: text.slice(0, call.start).split("\n").length, reason: reason.message });
    }
  }

  for (const each of skipped) onSkip?.(each);
  if (kinds.size === 0) return undefined;
  const output = context.source.render(prelude($, kinds, hasAsync));
  return {
    code: output.toString(),
    map: output.generateMap({ source: file, includeContent: true, hires: "boundary" }),
  };
}
