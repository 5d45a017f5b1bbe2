// Checked with `tsc`, and run by node:test.
import assert from "node:assert/strict";
import { test } from "node:test";
import { configureStore, createSlice } from "@reduxjs/toolkit";
import fc from "fast-check";
import { current, produce } from "immer";
import { JSDOM } from "jsdom";
import { act, createElement } from "react";
import { type Option, type Result, err, none, ok, report, some } from "upshot";
import { create } from "zustand";
import { shallow, useShallow } from "zustand/shallow";

test("shallow compares them as it does their fields", () => {
  const content = fc.constantFrom<unknown>(1, 2, NaN, undefined, "a", {}, {}, new Error("no"));
  const make = fc.constantFrom<(value: unknown) => object>(ok, err, some, () => none);
  const wrapper = fc.tuple(make, content).map(([wrap, value]) => wrap(value));
  fc.assert(
    fc.property(wrapper, wrapper, (a, b) => shallow(a, b) === shallow({ ...a }, { ...b })),
    { seed: 1, numRuns: 2000 },
  );
});

test("a component under useShallow follows its Result, and renders once for each change", async () => {
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
  globalThis.navigator ??= window.navigator;
  const { createRoot } = await import("react-dom/client");

  const useStore = create(() => ({ count: 1, other: 0 }));
  const shown: string[] = [];
  function Count() {
    const count = useStore(useShallow(({ count }) => (count > 0 ? ok(count) : err("negative"))));
    shown.push(String(count));
    return null;
  }
  act(() => createRoot(window.document.createElement("div")).render(createElement(Count)));
  for (const change of [{ count: 2 }, { other: 1 }, { count: -1 }, { count: -2 }]) {
    act(() => useStore.setState(change));
  }
  assert.deepEqual(shown, ["Ok(1)", "Ok(2)", 'Err("negative")']);
});

interface State {
  user: Option<{ name: string }>;
  nobody: Option<{ name: string }>;
  saved: Result<{ ids: number[] }, { tries: number }>;
  failed: Result<{ ids: number[] }, { tries: number }>;
}
const initial = (): State => ({
  user: some({ name: "ada" }),
  nobody: none,
  saved: ok({ ids: [1] }),
  failed: err({ tries: 1 }),
});
const CHANGED = {
  user: some({ name: "x" }),
  nobody: none,
  saved: ok({ ids: [1, 2] }),
  failed: err({ tries: 2 }),
};

test("Immer changes a copy, and keeps what did not change", () => {
  const before = initial();
  const after = produce(before, (draft) => {
    if (draft.user.isSome()) draft.user.value.name = "x";
    draft.saved.inspect(({ ids }) => ids.push(2));
    if (draft.failed.isErr()) draft.failed.error.tries++;
  });
  assert.deepEqual([before, after], [initial(), CHANGED]);
  assert.equal(after.nobody, none);
  assert.equal(
    produce(after, (draft) => void draft.user.map(({ name }) => name)),
    after,
  );
});

test("Immer finishes a draft that is put into a new Option", () => {
  const after = produce(initial(), (draft) => {
    draft.nobody = draft.user.map((user) => user);
  });
  assert.deepEqual(after.nobody, some({ name: "ada" }));
});

test("current takes an error out of the draft, for context and for notes", () => {
  const after = produce(initial(), (draft) => {
    Object.assign(draft, {
      saved: current(draft.failed).context("saving"),
      failed: current(draft.failed).note("loading"),
    });
  });
  assert.equal(report(after.saved.unwrapErr(), { style: "line" }), 'saving: loading: {"tries":1}');
  assert.equal(report(after.failed.unwrapErr(), { style: "line" }), 'loading: {"tries":1}');
});

test("a Redux Toolkit reducer makes a new state", () => {
  const { reducer, actions } = createSlice({
    name: "app",
    initialState: initial(),
    reducers: {
      rename(state) {
        if (state.user.isSome()) state.user.value.name = "x";
      },
    },
  });
  const store = configureStore({ reducer, middleware: (usual) => usual({ serializableCheck: false }) });
  const before = store.getState();
  store.dispatch(actions.rename());
  assert.deepEqual([before.user, store.getState().user], [some({ name: "ada" }), some({ name: "x" })]);
});
