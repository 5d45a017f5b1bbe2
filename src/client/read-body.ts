/** What an `UnexpectedResponse` keeps of a body, in bytes or characters. */
export const START_LENGTH = 2 ** 16;

/** Reads a body, or only its start if it is over `limit` bytes. */
export async function readBody(response: Response, limit: number): Promise<Uint8Array> {
  // Where `fetch` has no streams, the whole body has come already.
  if (limit === Infinity || !response.body?.getReader) {
    return new Uint8Array(await response.arrayBuffer()).subarray(0, limit);
  }
  const reader = response.body.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size < limit;) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value.slice(0, limit - size));
    size += value.length;
  }
  // If the body was cloned, this settles only when the clone has been read.
  reader.cancel().catch(() => undefined);
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
