// While a source and its reader both keep up, a body goes from promise to promise and never lets the event loop turn.
import { trackCleanUp } from "../../lifecycle/clean-ups.js";

/** How long one body may keep other requests waiting. */
const SLICE_MS = 4;

/** Gives a function to call before each chunk. When the body has had its share of time, that gives a promise to wait for. */
export function pacer(): () => Promise<void> | undefined {
  let sliceStart = performance.now();
  // Requested when the slice starts, so if the event loop has turned since, it is resolved and nothing waits.
  let turn = nextTurn();

  function startSlice(): void {
    sliceStart = performance.now();
    turn = nextTurn();
  }
  return () => (performance.now() - sliceStart < SLICE_MS ? undefined : turn.then(startSlice));
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    try {
      // On Node, timers that keep falling due can keep sockets waiting as well.
      globalThis.setImmediate(resolve);
    } catch {
      // It is missing, or is a stub that throws, as in Next.js's edge runtime.
      setTimeout(resolve);
    }
  });
}

/** The same bytes, read at this pace. */
export function paced(stream: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  const reader = stream.getReader();
  const pause = pacer();
  return new ReadableStream(
    {
      async pull(controller) {
        await pause();
        const step = await reader.read();
        if (step.done) controller.close();
        else controller.enqueue(step.value);
      },
      // A stream that has failed rejects with that failure again.
      cancel: (reason) => trackCleanUp(reader.cancel(reason).catch(() => undefined)),
    },
    { highWaterMark: 0 },
  );
}
