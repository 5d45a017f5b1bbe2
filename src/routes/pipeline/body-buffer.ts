/** Gathers the chunks of a request's body, up to a limit. */
export class BodyBuffer {
  #chunks: Uint8Array[] = [];
  #size = 0;

  constructor(private readonly limit: number) {}

  /** Gives `false`, and keeps nothing, once the body has passed the limit. */
  add(chunk: Uint8Array): boolean {
    this.#size += chunk.length;
    if (this.#size <= this.limit) this.#chunks.push(chunk);
    else this.#chunks = [];
    return this.#size <= this.limit;
  }

  /** The body, in a buffer of its own: a chunk may be a view of a pool that holds other requests' bytes. */
  take(): Uint8Array {
    const chunks = this.#chunks.splice(0);
    const [first] = chunks;
    if (first?.length === this.#size && first.buffer.byteLength === this.#size) {
      return new Uint8Array(first.buffer);
    }
    const bytes = new Uint8Array(this.#size);
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }
}
