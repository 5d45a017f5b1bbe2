import { defineError, errorFamily } from "upshot";

export class AppError extends errorFamily("AppError") {}
export class StoreError extends errorFamily("StoreError", { family: AppError }) {}
export class StoreDown extends defineError("StoreDown", {
  family: StoreError,
  message: "the store did not answer",
}) {}
export class StoreFull extends defineError("StoreFull", { family: StoreError }) {}
export class NotFound extends defineError("NotFound", {
  message: (f: { id: number }) => `there is no order ${f.id}`,
}) {}
