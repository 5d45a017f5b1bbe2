// MongoDB's own driver. No registry has its server, so this one speaks just enough of the protocol, and records it.
import { once } from "node:events";
import { createServer } from "node:net";
import { BSON, MongoClient } from "mongodb";

/** The commands that came, and the answers for the next inserts. */
export const server = { commands: [], refusals: [] };

function answer(name) {
  if (name === "hello") {
    return {
      ok: 1,
      isWritablePrimary: true,
      msg: "isdbgrid",
      minWireVersion: 0,
      maxWireVersion: 25,
      logicalSessionTimeoutMinutes: 30,
    };
  }
  server.commands.push(name);
  return (name === "insert" && server.refusals.shift()) || { ok: 1, n: 1 };
}

// An OP_MSG is a header of 16 bytes, 4 of flags, the kind of its section, and a document.
const BODY_AT = 21;

const listener = createServer((socket) =>
  socket.on("data", (request) => {
    const command = BSON.deserialize(request.subarray(BODY_AT), { allowObjectSmallerThanBufferSize: true });
    const reply = Buffer.concat([Buffer.alloc(BODY_AT), BSON.serialize(answer(Object.keys(command)[0]))]);
    [reply.length, 0, request.readInt32LE(4), 2013].forEach((field, index) =>
      reply.writeInt32LE(field, 4 * index),
    );
    socket.write(reply);
  }),
);
await once(listener.listen(0, "127.0.0.1").unref(), "listening");

export const client = await MongoClient.connect(`mongodb://127.0.0.1:${listener.address().port}`, {
  serverApi: "1",
});
