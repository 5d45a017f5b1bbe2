import express from "express";
import { respond } from "upshot/express";
import { order } from "./shop.js";

export const app = express().post("/orders/:item", express.json(), (req, res) =>
  respond(res, order(req.params.item, Number(req.body.quantity)), {
    UnknownItem: 404,
    SoldOut: { status: 409, expose: ["left"] },
  }),
);
