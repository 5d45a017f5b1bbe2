import { expectType } from "tsd";
import { ok } from "upshot";
import { hostGuard } from "upshot/hono";
import { type GuardInput, bearer, guard, scope } from "upshot/http";

const verify = (token: string) => ok({ user: token });
declare const isOpen: boolean;

scope("", { guards: [bearer(verify, { scheme: "Token" })] }).route("GET /", { handler: ({ context }) => ok(expectType<{ user: string }>(context)) });
scope("", { guards: [bearer(verify, { optional: false })] }).route("GET /", { handler: ({ context }) => ok(expectType<{ user: string }>(context)) });
scope("", { guards: [bearer(verify, { optional: true })] }).route("GET /", { handler: ({ context }) => ok(expectType<{ user?: string }>(context)) });
scope("", { guards: [bearer(verify, { optional: isOpen })] }).route("GET /", { handler: ({ context }) => ok(expectType<{ user?: string }>(context)) });
scope("", { guards: [bearer(verify, { optional: true })] })
  .scope("", { guards: [bearer(verify)] })
  .route("GET /", { handler: ({ context }) => ok(expectType<string>(context.user)) });

const needsUser = guard({ check: (_: GuardInput<{ user: string }>) => ok() });
// @ts-expect-error a stranger has no user
scope("", { guards: [bearer(verify, { optional: true }), needsUser] });

hostGuard({ security: { name: "session", scheme: { type: "apiKey", in: "cookie", name: "sid" } }, check: () => ok() });
// @ts-expect-error an apiKey scheme says where the key is
guard({ security: { name: "session", scheme: { type: "apiKey", name: "sid" } }, check: () => ok() });
