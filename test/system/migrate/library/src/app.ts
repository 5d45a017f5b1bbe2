import express from "express";
import type { Catalogue } from "./catalogue";
import { parseForm } from "./parse";

// This file calls neverthrow's methods without importing it.
export function createApp(catalogue: Catalogue): express.Express {
  const app = express().use(express.json());

  app.get("/books/:isbn", (req, res) =>
    catalogue.find(req.params.isbn).match(
      (book) => res.json(book),
      // Each error knows its status.
      (err) => res.status(err.status).json({ message: err.message }),
    ),
  );

  app.post("/books", async (req, res) => {
    const form = parseForm(req.body).mapErr((errors) => errors.map(({ message }) => message));
    if (form.isErr()) return res.status(400).json(form.error);
    const saved = await catalogue.save(form.value);
    return res.sendStatus(
      saved.match<number>(
        () => 201,
        (error) => error.status,
      ),
    );
  });

  app.post("/books/:isbn/loans/:borrower", ({ params }, res) =>
    catalogue
      .lend(params.isbn, params.borrower)
      .mapErr(async (error) => error.status)
      .then((result) => res.sendStatus(result.isOk() ? 204 : result.error)),
  );

  return app;
}
