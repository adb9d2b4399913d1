// Made by `deno task build:client`. Do not edit.
import { type ApiResult } from "./problems.js";
export interface ClientOptions {
    /** Where the desk is, without `/api/v1`. */
    readonly baseUrl: string;
    readonly apiKey?: string;
    readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
    /** How often a call is tried again. The default is 3. */
    readonly retries?: number;
    /** How long one try may take. The default is 30 s, and 10 minutes for a file. */
    readonly timeoutMs?: number;
}
export interface WriteOptions {
    /** One is made for each call. Give your own to make a repeat safe across restarts. */
    readonly idempotencyKey?: string;
}
export interface ApiRequest {
    readonly method: "GET" | "POST" | "PATCH" | "DELETE";
    readonly path: string;
    readonly query?: object;
    readonly body?: object;
    readonly file?: Blob;
    /** In place of the file's own. */
    readonly fileType?: string;
    /** Success is the response itself or its text, and not its JSON. */
    readonly download?: "export" | "file" | "text";
    readonly idempotencyKey?: string;
    readonly version?: number;
}
export type Send = <Value>(request: ApiRequest) => Promise<ApiResult<Value>>;
export declare function createTransport(options: ClientOptions): Send;
/** An id from outside cannot lead to another route: all that no UUID has becomes `_`. */
export declare function at(...segments: string[]): string;
export declare function repeatable(options?: WriteOptions): Pick<ApiRequest, "method" | "idempotencyKey">;
