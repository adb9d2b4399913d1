import { isEmpty } from "../../application/backup/restore-backup.ts";
import { addComment } from "../../application/comments/add-comment.ts";
import type { Context } from "../../application/context.ts";
import { saveRecord } from "../../application/records/save-record.ts";
import { assignTicket } from "../../application/tickets/assign-ticket.ts";
import { changeTicketStatus } from "../../application/tickets/change-ticket-status.ts";
import { createTicket } from "../../application/tickets/create-ticket.ts";
import { newAgent } from "../../domain/agent.ts";
import { HOUR, shifted } from "../../domain/instant.ts";
import type { Result } from "../../domain/result.ts";
import { foldCaseAndAccents } from "../../domain/text.ts";
import type { Status } from "../../domain/tickets/workflow.ts";
import { type Command, CommandError, parseArguments } from "./command.ts";
import { DEMO_AGENTS, DEMO_TICKETS, type DemoTicket } from "./demo-tickets.ts";
import { withStore } from "./store-command.ts";

const WAY_TO: Record<Status, readonly Status[]> = {
  New: [],
  Triaged: ["Triaged"],
  InProgress: ["Triaged", "InProgress"],
  Waiting: ["Triaged", "InProgress", "Waiting"],
  Resolved: ["Triaged", "InProgress", "Resolved"],
  Closed: ["Triaged", "InProgress", "Resolved", "Closed"],
};

export const demo: Command = {
  usage: "demo",
  summary: "Fill an empty store with sample tickets.",
  async run(args, environment) {
    parseArguments({ args });
    await withStore(environment, async (context) => {
      if (!await isEmpty(context.store)) {
        throw new CommandError("The store is not empty, so no samples were added.");
      }
      await addDemoData(context);
      console.log(
        `Added ${DEMO_TICKETS.length} tickets and ${DEMO_AGENTS.length} agents. See them with: edgedesk serve --dev`,
      );
    });
  },
};

export async function addDemoData(context: Context): Promise<void> {
  for (const name of DEMO_AGENTS) {
    await must(saveRecord(context, "agents", newAgent(name, addressOf(name))));
  }
  for (const ticket of DEMO_TICKETS.toSorted((a, b) => b.hoursOld - a.hoursOld)) {
    await actOut(context, ticket);
  }
}

/** Runs the real use cases on a clock in the past, so that each ticket has a true history. */
async function actOut(context: Context, sample: DemoTicket): Promise<void> {
  const { title, description, priority, tags, from, agent, status, dueInHours } = sample;
  const today = context.now();
  let age = sample.hoursOld * HOUR;
  function as(actor: string): Context {
    const at = shifted(today, -age);
    age -= Math.min(age / 7, 5 * HOUR);
    return { ...context, actor, now: () => at };
  }

  const { id: ticketId } = await must(createTicket(as("Help form"), {
    title,
    description,
    priority,
    tags,
    requester: { name: from, email: addressOf(from) },
    dueAt: dueInHours === undefined ? null : shifted(today, dueInHours * HOUR),
    externalId: null,
  }));
  const staff = agent ?? DEMO_AGENTS[0];
  const move = (to: Status): Promise<unknown> =>
    must(changeTicketStatus(as(staff), { ticketId }, to));

  if (agent) await must(assignTicket(as(agent), { ticketId }, { name: agent }));
  for (const next of WAY_TO[status].slice(0, 2)) await move(next);
  for (const [kind, content] of sample.thread ?? []) {
    const author = kind === "answer" ? from : staff;
    await must(
      addComment(as(author), { ticketId }, { content, author, internal: kind === "note" }),
    );
  }
  for (const next of WAY_TO[status].slice(2)) await move(next);
}

function addressOf(name: string): string {
  return `${foldCaseAndAccents(name).replaceAll(" ", ".")}@example.com`;
}

async function must<Value>(outcome: Promise<Result<Value>>): Promise<Value> {
  const result = await outcome;
  if (!result.ok) throw new CommandError(result.error.message);
  return result.value;
}
