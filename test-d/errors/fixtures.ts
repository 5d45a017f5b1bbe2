import { defineError, errorFamily } from "upshot";

export class AppError extends errorFamily("AppError") {}
export class StoreError extends errorFamily("StoreError", { family: AppError }) {}
export class StoreDown extends defineError("StoreDown", { family: StoreError }) {}
export class StoreFull extends defineError("StoreFull", { family: StoreError }) {}
export class NotFound extends defineError("NotFound", { message: (f: { id: number }) => `no ${f.id}` }) {}
/** The same shape as NotFound. */
export class Gone extends defineError("Gone", { message: (f: { id: number }) => `no ${f.id}` }) {}
