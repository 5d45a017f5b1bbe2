import { expectType } from "tsd";
import { type Option, findCause } from "upshot";
import { StoreError } from "../errors/fixtures.js";

expectType<Option<StoreError>>(findCause(null, StoreError));
