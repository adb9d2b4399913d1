import type { Context } from "hono";
import type { Agent, Caller, Client } from "../../client/index.ts";
import type { Entrance } from "../../contract/entrance.ts";
import { LARGEST_PAGE, needAll } from "../page-error.ts";

export interface ConsoleEnv {
  Variables: {
    traceId: string;
    /** For the request's log line. */
    fault?: string;
    entrance: Entrance;
    /** The client, with the session of whoever is signed in. The console has no rights of its own. */
    desk: Client;
    caller: Caller;
  };
}

export type PageContext = Context<ConsoleEnv>;

export function allAgents(c: PageContext): Promise<Agent[]> {
  return needAll(c.get("desk").agents.walk(LARGEST_PAGE));
}
