// Edits the names between the braces of an import, an export or a destructuring.
import type { Node, NodeArray } from "typescript";
import { type Edit, replacing } from "./edits.js";
import { breakBefore, hasComments } from "./style.js";

export type List = Node & { readonly elements: NodeArray<Node> };

/** Puts any number of items in each element's place. Layout and comments stay, and a sorted list stays sorted. */
export function editList(list: List, items: readonly (readonly string[])[]): Edit[] {
  const { elements } = list;
  const slots = wasSorted(list) ? spread(items.flat().sort(byName), elements.length) : items;
  const lastKept = slots.findLastIndex((slot) => slot.length > 0);

  return elements.flatMap((element, index) => {
    const slot = slots[index] ?? [];
    const afterComma = elements[index + 1]?.pos ?? elements.end;
    if (slot.length === 0) return [removing(element, afterComma)];

    const edit = replacing(element, slot.join(`,${breakBefore(element) ?? " "}`));
    const losesComma = index === lastKept && index < elements.length - 1 && !elements.hasTrailingComma;
    return losesComma ? [edit, { start: afterComma - 1, end: afterComma, text: "" }] : [edit];
  });
}

function removing(element: Node, afterComma: number): Edit {
  const { text } = element.getSourceFile();
  const hasComment = text.slice(element.pos, element.getStart()).trim() !== "";
  if (!hasComment) return { start: element.pos, end: afterComma, text: "" };
  // The line break that ends a comment has to stay.
  return { start: element.getStart(), end: afterComma + text.slice(afterComma).search(/\S/), text: "" };
}

function wasSorted(list: List): boolean {
  const names = list.elements.map((element) => element.getText());
  const isSorted = names.toSorted(byName).every((name, index) => name === names[index]);
  return isSorted && !hasComments(list);
}

function byName(a: string, b: string): number {
  return a.replace(/^type /, "").localeCompare(b.replace(/^type /, ""), "en");
}

/** One item to a slot, and the rest in the last. */
function spread(items: string[], count: number): string[][] {
  return Array.from({ length: count }, (_, index) =>
    items.slice(index, index < count - 1 ? index + 1 : undefined),
  );
}

/** Removes a statement, and its line if it has one to itself. */
export function removingStatement(statement: Node): Edit {
  const { text } = statement.getSourceFile();
  const start = statement.getStart();
  const rest = /^[ \t]*(\r\n?|\n)?/.exec(text.slice(statement.end, statement.end + 200));
  const indent = rest?.[1] ? (breakBefore(statement)?.replace(/[\r\n]/g, "").length ?? 0) : 0;
  return { start: start - indent, end: statement.end + (rest?.[0].length ?? 0), text: "" };
}
