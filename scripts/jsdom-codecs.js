// Jest's jsdom lacks these two, so the CommonJS form takes them from here.
// A `require` of node:util would stop a bundler that takes that form for a browser.
const codec = (name) => globalThis[name] ?? globalThis.process?.getBuiltinModule?.("node:util")[name];

export const TextDecoder = codec("TextDecoder");
export const TextEncoder = codec("TextEncoder");
