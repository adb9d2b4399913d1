// Made by `deno task build:client`. Do not edit.
import type { Collection, Feed, TicketEvent } from "../contract/wire.js";
import type { ApiResult } from "./problems.js";
/** Items for `for await`, fetched a page at a time. A failure is the last thing that it yields. */
export type Walk<Item> = AsyncGenerator<ApiResult<Item>, void>;
export declare function walkCollection<Item>(pageAt: (cursor: string | undefined) => Promise<ApiResult<Collection<Item>>>, start?: string): Walk<Item>;
export declare function walkFeed(pageAfter: (after: number) => Promise<ApiResult<Feed>>, start: number): Walk<TicketEvent>;
