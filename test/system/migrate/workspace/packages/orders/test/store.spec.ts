import { NotFound, StoreDown } from "@shop/shared";
import { type Database, DatabaseStore } from "../src";

it("tells a missing order from a store that is down", async () => {
  const get = jest.fn().mockResolvedValueOnce(undefined).mockRejectedValueOnce("timeout");
  const store = new DatabaseStore({ get } as unknown as Database);
  expect((await store.find(1))._unsafeUnwrapErr()).toBeInstanceOf(NotFound);
  expect((await store.find(1))._unsafeUnwrapErr()).toBeInstanceOf(StoreDown);
});

it("counts", async () => {
  const store = new DatabaseStore({ count: async () => 2 } as Database);
  expect(await store.size().match(String, String)).toBe("2");
});
