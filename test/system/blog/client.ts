import { matchError } from "upshot";
import { createClient } from "upshot/client";
import type { routes } from "./service.js";

/** Goes through the blog as two members and a stranger, and says what each step gave. */
export async function visit(url: string): Promise<Record<string, unknown>> {
  const as = (token: string) =>
    createClient<typeof routes>(url, { headers: { authorization: `Token ${token}` } });
  const stranger = createClient<typeof routes>(url);
  const register = (username: string, password = "long enough") =>
    stranger("POST /api/users", { body: { user: { username, password } } });
  const writer = as((await register("writer").unwrap()).user.token);
  const reader = as((await register("reader").unwrap()).user.token);
  await writer("POST /api/articles", { body: { article: { title: "Dragons" } } }).unwrap();
  await reader("POST /api/profiles/:username/follow", { params: { username: "writer" } }).unwrap();

  const whyNotRegistered = async (username: string, password?: string) =>
    matchError(await register(username, password).unwrapErr(), {
      NameTaken: ({ data }) => `taken: ${data.username}`,
      ValidationFailed: ({ errors }) => `invalid: ${errors.map(({ pointer }) => pointer).join()}`,
      _: ({ _tag }) => `unexpected: ${_tag}`,
    });
  const whyNotDeleted = async (api: typeof stranger, slug: string) =>
    matchError(await api("DELETE /api/articles/:slug", { params: { slug } }).unwrapErr(), {
      Unauthorized: ({ headers }) => `sign in: ${headers.get("www-authenticate")}`,
      NoArticle: ({ data }) => `no article: ${data.slug}`,
      NotTheAuthor: ({ status }) => `not yours: ${status}`,
      _: ({ _tag }) => `unexpected: ${_tag}`,
    });
  const isFollowing = (api: typeof stranger) =>
    api("GET /api/profiles/:username", { params: { username: "writer" } }).match({
      ok: ({ profile }) => profile.following,
      err: ({ _tag }) => _tag,
    });

  return {
    registering: [await whyNotRegistered("writer"), await whyNotRegistered("other", "short")],
    following: [await isFollowing(reader), await isFollowing(stranger), await isFollowing(as("forged"))],
    deleting: [
      await whyNotDeleted(stranger, "dragons"),
      await whyNotDeleted(as("forged"), "dragons"),
      await whyNotDeleted(reader, "dragons"),
      await whyNotDeleted(writer, "griffins"),
    ],
  };
}
