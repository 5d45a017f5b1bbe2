import { redirect } from "next/navigation";
import { defineError } from "upshot";

export class SoldOut extends defineError("SoldOut", {
  message: (f: { left: number }) => `only ${f.left} left`,
}) {}
export class StoreDown extends defineError("StoreDown") {}

export async function countStock(item: string) {
  if (item === "wine") redirect("/sign-in");
  if (item === "plums") throw new Error("the secret disk is full");
  return 2;
}
