import { causes, withoutContext } from "./chain.js";
import { withoutCredentials } from "./credentials.js";
import { framesOf } from "./frames.js";
import { bytesAsJson, plainFields, shorten } from "./log-fields.js";
import { notesOf } from "./notes.js";
import { innerErrorsOf } from "./report.js";
import { printable, safeMessageOf, safeReport } from "./safe-report.js";
import { peek } from "./unknown-value.js";

type LoggedLayer = { name: string; message: string; [field: string]: unknown };

// It has no `code`, which OpenTelemetry would take for the name, and no `cause`, which pino would add to the message.
type LoggedError = { name: string; message: string; stack: string; causes: LoggedLayer[] };

// In bytes of JSON. The stack starts with the name and the message again, and all of it together is under 16,000.
const NAME_BYTES = 100;
const MESSAGE_BYTES = 2000;
const FRAMES_BYTES = 6000;
const CAUSES_BYTES = 5500;
const FRAME_BYTES = 350;

/** Of more layers than this, the middle ones are left out. */
const MAX_LAYERS = 12;

/**
 * An error as a plain object for any logger or tracer. `name` is the tag of the error under its context, `message` is
 * the one-line report, `stack` has the frames of every layer, and `causes` has each layer's own plain fields
 * and its `notes`.
 * It takes anything and never throws. As JSON it is under 16,000 bytes, and credentials are redacted.
 *
 * @example
 * const error = err({ _tag: "NoOrder", id: 7 }).context("loading").unwrapErr();
 *
 * toLog(error).name; // => "NoOrder"
 * toLog(error).message; // => 'loading: {"_tag":"NoOrder","id":7}'
 */
export function toLog(error: unknown): LoggedError {
  const name = nameOf(withoutContext(error));
  const message = logLine(error);
  const layers = layersOf(error);
  return {
    name,
    message,
    stack: [`${name}: ${message}`, ...stackLines(layers)].join("\n"),
    causes: layers.map((layer) => logLayer(layer, Math.floor(CAUSES_BYTES / layers.length))),
  };
}

/** The `message` of `toLog`. */
export function logLine(error: unknown): string {
  return shorten(safeReport(error, { style: "line" }), MESSAGE_BYTES);
}

/** The cause chain, with the chains of an aggregate's members after that aggregate. */
function layersOf(error: unknown): unknown[] {
  const withMembers = (layer: unknown): unknown[] => [
    layer,
    ...innerErrorsOf(layer).slice(0, MAX_LAYERS).flatMap(causes),
  ];
  const layers = [...new Set(causes(error).flatMap(withMembers))];
  if (layers.length <= MAX_LAYERS) return layers;
  return [...layers.slice(0, MAX_LAYERS / 2), ...layers.slice(-MAX_LAYERS / 2)];
}

function nameOf(layer: unknown): string {
  const names = [peek(layer, "_tag"), peek(layer, "name")];
  const name = names.find((each): each is string => typeof each === "string" && each !== "");
  return shorten(printable(name ?? "Error"), NAME_BYTES);
}

/** The frames of each layer that has any. The headings hold no message, which a tracer could take for a frame. */
function stackLines(layers: unknown[]): string[] {
  const traces = layers
    .map((layer) => ({ name: nameOf(layer), frames: framesOf(layer) }))
    .filter(({ frames }) => frames.length > 0);
  return traces.flatMap(({ name, frames }, index) => {
    const lines = index === 0 ? frames : [`Caused by: ${name}`, ...frames];
    const safeLines = lines.map((line) => shorten(printable(withoutCredentials(line)), FRAME_BYTES));
    return thoseThatFit(safeLines, FRAMES_BYTES / traces.length);
  });
}

function logLayer(layer: unknown, maxBytes: number): LoggedLayer {
  const heading = { name: nameOf(layer), message: shorten(safeMessageOf(layer), maxBytes >> 1) };
  const notes = notesOf(layer).map((note) => safeMessageOf(note, layer));
  const fields = Object.entries({
    ...(notes.length > 0 && plainFields({ notes })),
    ...plainFields(layer),
  }).filter(([key]) => !Object.hasOwn(heading, key));
  // A code or a status must not lose its place to a large field.
  const smallestFirst = [...fields].sort((a, b) => bytesAsJson(a) - bytesAsJson(b));
  const kept = thoseThatFit(smallestFirst, maxBytes - bytesAsJson(heading));
  return { ...heading, ...Object.fromEntries(fields.filter((field) => kept.includes(field))) };
}

/** As many of the first items as fit. */
function thoseThatFit<Item>(items: Item[], maxBytes: number): Item[] {
  let bytes = 0;
  for (const [index, item] of items.entries()) {
    bytes += bytesAsJson(item);
    if (bytes > maxBytes) return items.slice(0, index);
  }
  return items;
}
