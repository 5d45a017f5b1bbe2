import { readFile } from "node:fs/promises";
import { Forbidden, NotFound } from "./errors";
import { findOrder } from "./orders";

export async function readInvoice(user: string, id: string) {
  const order = await findOrder(id);
  if (order.owner !== user) throw new Forbidden("not your order");
  try {
    return { id, text: await readFile(`invoices/${order.id}.txt`, "utf8") };
  } catch (cause) {
    if ((cause as { code?: string }).code === "ENOENT") throw new NotFound("no invoice yet", { cause });
    throw cause;
  }
}
