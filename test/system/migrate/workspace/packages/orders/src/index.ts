import { NotFound, ResultAsync, StoreDown, errAsync, fromPromise, guarded, okAsync } from "@shop/shared";

export interface Order {
  readonly id: number;
  readonly state: "open" | "cancelled";
}

export interface Database {
  get(id: number): Promise<Order | undefined>;
  put(order: Order): Promise<void>;
  count(): Promise<number>;
}

export interface OrderStore {
  find(id: number): ResultAsync<Order, NotFound | StoreDown>;
  save(order: Order): ResultAsync<void, StoreDown>;
  size(): ResultAsync<number, never>;
}

export class DatabaseStore implements OrderStore {
  constructor(private readonly database: Database) {}

  find(id: number): ResultAsync<Order, NotFound | StoreDown> {
    return fromPromise(this.database.get(id), (cause) => new StoreDown(cause)).andThen((order) =>
      order ? okAsync(order) : errAsync(new NotFound(id)),
    );
  }

  save(order: Order): ResultAsync<void, StoreDown> {
    return guarded((each: Order) => this.database.put(each))(order);
  }

  size(): ResultAsync<number, never> {
    return ResultAsync.fromSafePromise(this.database.count());
  }
}
