// The page's script. Only a type comes from the server, so its bundle holds no server code.
import { Option, matchError } from "upshot";
import { createClient } from "upshot/client";
import type { Routes } from "../orders/routes.js";

const api = createClient<Routes>(location.origin);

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
listen();
