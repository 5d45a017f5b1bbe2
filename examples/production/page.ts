// The page's script. Only a type comes from the server, so its bundle holds no server code.
import { Option, Result, matchError } from "upshot";
import { createClient } from "upshot/client";
import type { Routes } from "../orders/routes.js";
import type { BulkRoute } from "./bulk.js";

const api = createClient<[...Routes, BulkRoute]>(location.origin);

const element = (selector: string) =>
  Option.from(document.querySelector(selector)).expect(`the page has ${selector}`);
const input = (name: string) => document.querySelector<HTMLInputElement>(`[name=${name}]`)?.value ?? "";
const complain = (field: string, text: string) => element(`#${field}-error`).replaceChildren(text);

async function order() {
  for (const field of ["item", "quantity", "form"]) complain(field, "");
  const placed = await api("POST /orders", {
    body: { item: input("item"), quantity: Number(input("quantity")) },
  });
  if (placed.isOk()) return;
  matchError(placed.error, {
    OutOfStock: ({ data }) => complain("quantity", `Only ${data.available} left.`),
    UnknownItem: ({ data }) => complain("item", `We do not sell ${data.item}.`),
    ValidationFailed: ({ errors }) =>
      errors.forEach(({ pointer, detail }) => complain(pointer.slice(1), detail)),
    _: ({ message }) => complain("form", message),
  });
}

const pack = Result.fn(async function* (item: string, parcels: number) {
  for await (const step of yield* api("POST /parcels", { body: { item, parcels } })) {
    const { packed } = yield* step;
    element("progress").setAttribute("value", String(packed / parcels));
    element("#packed").replaceChildren(`${packed} of ${parcels}`);
  }
});

async function orderInBulk() {
  complain("bulk", "");
  const packed = await pack(input("item"), 40);
  if (packed.isOk()) return;
  const text = matchError(packed.error, {
    OutOfStock: ({ data }) => `We ran out of ${data.item}.`,
    ShuttingDown: () => "The shop is restarting.",
    _: ({ message }) => message,
  });
  complain("bulk", text);
}

function listen() {
  const socket = new WebSocket(`${location.origin.replace("http", "ws")}/live`);
  socket.onopen = () => element("#status").replaceChildren("live");
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const line = document.createElement("li");
    line.append(data);
    element("#orders").prepend(line);
  };
  socket.onclose = () => {
    element("#status").replaceChildren("reconnecting");
    setTimeout(listen, 2000);
  };
}

element("form").addEventListener("submit", (event) => {
  event.preventDefault();
  void order();
});
element("#bulk").addEventListener("click", () => void orderInBulk());
listen();
