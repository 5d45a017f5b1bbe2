import express, { type NextFunction, type Request, type Response } from "express";
import { HttpError } from "./errors";
import { getInvoice } from "./invoice-route";
import { log } from "./log";
import { findOrder } from "./orders";

export const app = express();
app.get("/orders/:id", async (req, res) => void res.json(await findOrder(req.params.id)));
app.get("/orders/:id/invoice", getInvoice);
app.get("/missing-as-json", (_req, res) => void findOrder("9").catch((error) => res.json(error)));

app.use((error: unknown, _req: Request, res: Response, _next: NextFunction) => {
  log.error({ err: error }, "request failed");
  if (error instanceof HttpError) res.status(error.status).json({ error: error.message });
  else res.status(500).json({ error: "internal error" });
});
