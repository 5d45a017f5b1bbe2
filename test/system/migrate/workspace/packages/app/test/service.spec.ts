import type { OrderStore } from "@shop/orders";
import { Invalid, NotFound, err, errAsync, ok, okAsync } from "@shop/shared";
import { Orders } from "../src/service";

it("cancels an order, and saves it", async () => {
  const save = jest.fn().mockReturnValue(okAsync(undefined));
  const store: Partial<OrderStore> = { find: (id) => okAsync({ id, state: "open" }), save };
  expect(await new Orders(store as OrderStore).cancel('{"id":7}')).toEqual(ok({ id: 7, state: "cancelled" }));
  expect(save).toHaveBeenCalledTimes(1);
});

it("passes on a missing order", async () => {
  const store = { find: (id: number) => errAsync(new NotFound(id)) } as OrderStore;
  expect(await new Orders(store).cancel('{"id":7}')).toEqual(err(new NotFound(7)));
});

it("refuses a bad request", async () => {
  const store = { size: () => okAsync(0) } as OrderStore;
  expect((await new Orders(store).label("{"))._unsafeUnwrapErr()).toBeInstanceOf(Invalid);
});

it("takes a mock's answer", async () => {
  const store = { find: jest.fn(), save: jest.fn() } as unknown as jest.Mocked<OrderStore>;
  store.find.mockReturnValue(okAsync({ id: 0, state: "open" }));
  expect((await new Orders(store).cancel('{"id":0}'))._unsafeUnwrap().state).toBe("cancelled");
});
