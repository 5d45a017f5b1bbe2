// Output as a list of new text and spans of the source. A span keeps its place in the source map wherever it is moved.
import MagicString from "magic-string";

export interface Span {
  readonly start: number;
  readonly end: number;
  /** New text that takes the span's place, in the source map too. */
  readonly text?: string;
}

export type Code = string | Span | readonly Code[];

/** Joins code as a template does. */
export function js(text: TemplateStringsArray, ...parts: Code[]): Code {
  return text.flatMap((each, index) => [each, parts[index] ?? ""]);
}

export function joined(parts: readonly Code[], separator: string): Code {
  return parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]));
}

export class Source {
  /** The calls that have been compiled, and that no compiled call holds. */
  #compiled: [Span, Code][] = [];

  constructor(readonly text: string) {}

  /** A span with some parts replaced, and with the compiled calls in the rest. */
  copy(span: Span, changes: readonly (readonly [Span, Code])[] = []): Code {
    const untouched = this.#compiled.filter(
      ([call]) => isWithin(call, span) && !changes.some(([part]) => isWithin(call, part)),
    );
    const code: Code[] = [];
    let start = span.start;
    for (const [part, replacement] of [...changes, ...untouched].sort(([a], [b]) => a.start - b.start)) {
      code.push({ start, end: part.start }, replacement);
      start = part.end;
    }
    return [code, { start, end: span.end }];
  }

  replace(call: Span, code: Code): void {
    this.#compiled = [...this.#compiled.filter(([inner]) => !isWithin(inner, call)), [call, code]];
  }

  /** The whole source, with `footer` after it. */
  render(footer: string): MagicString {
    // Each span in turn moves to just before this last line break.
    const end = this.text.length + 1;
    const output = new MagicString(`${this.text}\n\n`);
    const spans: Span[] = [];
    let text = "";
    const emit = (code: Code): void => {
      if (typeof code === "string") text += code;
      else if (!("start" in code)) code.forEach(emit);
      else if (code.start < code.end) {
        if (code.text) output.overwrite(code.start, code.end, code.text, { contentOnly: true });
        output.move(code.start, code.end, end).prependRight(code.start, text);
        spans.push(code);
        text = "";
      }
    };
    emit(this.copy({ start: 0, end: this.text.length }));

    let from = 0;
    for (const span of [...spans.sort((a, b) => a.start - b.start), { start: end, end }]) {
      if (from < span.start) output.remove(from, span.start);
      from = span.end;
    }
    return output.prependRight(end, text).append(footer);
  }
}

function isWithin(inner: Span, outer: Span): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}
