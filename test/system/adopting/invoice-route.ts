import type { Request, Response } from "express";
import { readInvoice } from "./invoices";
import { userOf } from "./orders";

export async function getInvoice(req: Request<{ id: string }>, res: Response) {
  res.json(await readInvoice(userOf(req), req.params.id));
}
