/** The commit of 0.4.0. */
export const LAST_RELEASE = "3560813";

/** Its tests that no longer pass, under the reason why. A test is named as `npm run test:releases` prints it. */
export const CORRECTIONS = {
  "An error was taken for a database's by fields that any error could have, which damaged stored text.": [
    'test/errors/query-values.test.ts > a driver\'s error > loses its params beside {"query":"select 1","message":"Failed query: select 1"}, which any other error keeps',
    'test/errors/query-values.test.ts > a driver\'s error > loses its values beside {"query":"select 1","received":0,"result":{}}, which any other error keeps',
    'test/errors/query-values.test.ts > a driver\'s error > loses its bindings beside {"sql":"select 1","timeout":5}, which any other error keeps',
    'test/errors/query-values.test.ts > a driver\'s error > loses its value beside {"validatorKey":"not_unique"}, which any other error keeps',
    'test/errors/query-values.test.ts > a driver\'s error > loses its instance beside {"validatorKey":null}, which any other error keeps',
    "test/errors/query-values.test.ts > a driver's error > loses the value that MongoDB's validator considered",
  ],
  "Only a second call of the app's toJSON, replacer or serializer found these values, and that call changed what was sent.":
    [
      "test/hosts/handle.test.ts > handle on Hono > refuses what JSON would lose: { toJSON: [Function toJSON] }",
      "test/hosts/handle.test.ts > handle on Express > refuses what JSON would lose: { toJSON: [Function toJSON] }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { tags: Set{ 1 } }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: [ { ages: Map{ 1 => 2 } } ]",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { tags: Set{} }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: Map{ 1 => 2 }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { later: Promise{\u2026} }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { bytes: Uint8Array[ 0, 0 ] }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { toJSON: [Function toJSON] }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { id: 1n }",
      "test/hosts/handle.test.ts > handle on Fastify > refuses what JSON would lose: { name: 'a', friends: [ [Circular] ] }",
      "test/hosts/handle.test.ts > handle on Fastify > with rethrow gives the app a value that cannot be sent",
      "test/hosts/handle.test.ts > on Express, takes what a replacer that is a list leaves out, and not what it keeps",
      "test/hosts/handle.test.ts > Express's json replacer > does not take { id: 1n, later: Promise{\u2026} }",
      "test/hosts/handle.test.ts > Fastify's reply serializer > does not take { id: 1n, later: Promise{\u2026} }",
      'test/hosts/handle.test.ts > a Fastify route > with the schema {"200":{"type":"object","properties":{"name":{"type":"string"},"id":{"type":"integer"},"ages":{"type":"object"}}}} > refuses a Map that the schema would empty',
      'test/hosts/handle.test.ts > a Fastify route > with the schema {"2xx":{"type":"object","properties":{"name":{"type":"string"},"id":{"type":"integer"},"ages":{"type":"object"}}}} > refuses a Map that the schema would empty',
      'test/hosts/handle.test.ts > a Fastify route > with the schema {"200":{"content":{"application/json":{"schema":{"type":"object","properties":{"name":{"type":"string"},"id":{"type":"integer"},"ages":{"type":"object"}}}}}}} > refuses a Map that the schema would empty',
      'test/hosts/handle.test.ts > a Fastify route > with the schema {"default":{"content":{"application/json":{"schema":{"type":"object","properties":{"name":{"type":"string"},"id":{"type":"integer"},"ages":{"type":"object"}}}}}}} > refuses a Map that the schema would empty',
      "test/hosts/handle.test.ts > a Fastify route > refuses a Map that a serializer's envelope would empty",
    ],
  "An async union of Zod 3 called the options after the one that fits, which parse does not.": [
    "test/schema/agreement.test.ts > a route, validate and validateAsync answer as Zod 3 does, and leave its schema alone",
  ],
};
