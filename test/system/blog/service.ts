// A blog in the style of the RealWorld API: its own error format, `Token` authentication and optional sign-in.
import { Hono } from "hono";
import { Option, defineError, ensure, ok } from "upshot";
import { mount } from "upshot/hono";
import { type Problem, Unauthorized, bearer, openapi, scope } from "upshot/http";
import { z } from "zod";

class NameTaken extends defineError("NameTaken", {
  message: (f: { username: string }) => `${f.username} is taken`,
}) {}
class NoProfile extends defineError("NoProfile", { message: "no such profile" }) {}
class NoArticle extends defineError("NoArticle", {
  message: (f: { slug: string }) => `no article ${f.slug}`,
}) {}
class NotTheAuthor extends defineError("NotTheAuthor", { message: "only its author may do that" }) {}

interface Member {
  username: string;
  password: string;
  bio: string | null;
  follows: Set<Member>;
}

interface Post {
  slug: string;
  title: string;
  tagList: string[];
  createdAt: Date;
  author: Member;
}

const members = new Map<string, Member>();
const sessions = new Map<string, Member>();
const posts = new Map<string, Post>();

const Profile = z
  .object({ username: z.string(), bio: z.string().nullable(), following: z.boolean() })
  .meta({ id: "Profile" });
const Article = z
  .object({
    slug: z.string(),
    title: z.string(),
    tagList: z.array(z.string()),
    createdAt: z.date(),
    author: Profile,
  })
  .meta({ id: "Article" });
const ErrorBody = z
  .object({ errors: z.record(z.string(), z.array(z.string())) })
  .meta({ id: "GenericError" });

const profileOf = (member: Member, viewer?: Member) => ({
  ...member,
  following: viewer?.follows.has(member) ?? false,
});
const articleOf = (post: Post, viewer?: Member) => ({ ...post, author: profileOf(post.author, viewer) });
const findMember = (username: string) => Option.from(members.get(username)).okOrElse(() => new NoProfile());
const findPost = (slug: string) => Option.from(posts.get(slug)).okOrElse(() => new NoArticle({ slug }));
const verify = (token: string) =>
  Option.from(sessions.get(token))
    .map((user) => ({ user }))
    .okOr(new Unauthorized());

const api = scope("/api", { errors: { NoProfile: 404, NoArticle: { status: 404, expose: ["slug"] } } });
const anyone = api.scope("", {
  guards: [bearer(verify, { scheme: "Token", optional: true })],
  openapi: { tags: ["Reading"] },
});
const signedIn = api.scope("", {
  guards: [bearer(verify, { scheme: "Token" })],
  openapi: { tags: ["Writing"] },
});

export const routes = [
  api.route("POST /users", {
    body: z.object({ user: z.object({ username: z.string().min(1), password: z.string().min(8) }) }),
    output: z.object({ user: z.object({ username: z.string(), token: z.string() }) }),
    status: 201,
    errors: { NameTaken: { status: 409, expose: ["username"] } },
    *handler({ body: { user } }) {
      yield* ensure(!members.has(user.username), () => new NameTaken({ username: user.username }));
      const member: Member = { ...user, bio: null, follows: new Set() };
      const token = crypto.randomUUID();
      members.set(user.username, member);
      sessions.set(token, member);
      return ok({ user: { ...member, token } });
    },
  }),
  anyone.route("GET /profiles/:username", {
    output: z.object({ profile: Profile }),
    handler: ({ params, context }) =>
      findMember(params.username).map((member) => ({ profile: profileOf(member, context.user) })),
  }),
  signedIn.route("POST /profiles/:username/follow", {
    output: z.object({ profile: Profile }),
    *handler({ params, context }) {
      const member = yield* findMember(params.username);
      context.user.follows.add(member);
      return ok({ profile: profileOf(member, context.user) });
    },
  }),
  anyone.route("GET /articles", {
    query: z.object({ limit: z.int().min(1).default(20).describe("How many to list") }),
    output: z.object({ articles: z.array(Article) }),
    handler: ({ query, context }) =>
      ok({
        articles: [...posts.values()].slice(0, query.limit).map((post) => articleOf(post, context.user)),
      }),
  }),
  signedIn.route("POST /articles", {
    body: z.object({
      article: z.object({ title: z.string().min(1), tagList: z.array(z.string()).max(10).default([]) }),
    }),
    output: z.object({ article: Article }),
    status: 201,
    handler({ body: { article }, context }) {
      const post = {
        ...article,
        slug: article.title.toLowerCase(),
        createdAt: new Date(),
        author: context.user,
      };
      posts.set(post.slug, post);
      return ok({ article: articleOf(post, context.user) });
    },
  }),
  signedIn.route("DELETE /articles/:slug", {
    status: 204,
    errors: { NotTheAuthor: 403 },
    *handler({ params, context }) {
      const post = yield* findPost(params.slug);
      yield* ensure(post.author === context.user, () => new NotTheAuthor());
      posts.delete(post.slug);
    },
  }),
  api.route("GET /tags", {
    handler: () => {
      throw new Error("the tags are lost");
    },
  }),
];

function render({ errors, detail, title }: Problem): z.infer<typeof ErrorBody> {
  if (!errors) return { errors: { body: [detail ?? title] } };
  return { errors: Object.fromEntries(errors.map((field) => [field.pointer, [field.detail]])) };
}

export const app = new Hono();
mount(app, routes, { render, negotiate: true });
app.get("/openapi.json", (c) =>
  c.json(
    openapi(routes, {
      title: "Blog",
      version: "1.0.0",
      license: { name: "MIT" },
      tags: [{ name: "Reading" }, { name: "Writing" }],
      errorBody: ErrorBody,
    }),
  ),
);
