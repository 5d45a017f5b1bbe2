"use client";
import { useActionState } from "react";
import { submit } from "./submit";
import { unconverted } from "./unconverted";

async function act(_said: string, form: FormData) {
  const item = String(form.get("item"));
  if (item === "unconverted") return unconverted().then(JSON.stringify, () => "It threw.");
  return submit(item, Number(form.get("quantity")));
}

export default function Page() {
  const [said, action] = useActionState(act, "");
  return (
    <form action={action}>
      <input name="item" />
      <input name="quantity" />
      <button>Order</button>
      <output>{said}</output>
    </form>
  );
}
