import type { Claims } from "../../domain/attachments/attachment.ts";
import { attachmentOf, type StoredFile } from "../../domain/attachments/stored-file.ts";
import { type Request, requestOf } from "../../domain/people/request.ts";
import { ok, type Result } from "../../domain/result.ts";
import { type NewTicket, openTicket } from "../../domain/tickets/ticket-changes.ts";
import { findClaimable } from "../attachments/find-claimable.ts";
import type { Context } from "../context.ts";
import { type Committed, retold, UnitOfWork } from "../unit-of-work.ts";
import { requesterOf, requesterStamp } from "./get-request.ts";

type NewRequest = Pick<NewTicket, "title" | "description" | "followUpOfId" | "cc">;

export async function createRequest(
  context: Context,
  fields: NewRequest & Claims,
): Promise<Result<Committed<Request>>> {
  const files = await findClaimable(context, "create_request", fields);
  return files.ok ? openRequest(context, fields, files.value) : files;
}

export async function openRequest(
  context: Context,
  fields: NewRequest,
  files: readonly StoredFile[],
): Promise<Result<Committed<Request>>> {
  const opening = openTicket({
    priority: "Medium",
    dueAt: null,
    tags: [],
    requester: requesterOf(context),
    externalId: null,
    channel: "Portal",
    attachments: files.map(attachmentOf),
    ...fields,
  }, requesterStamp(context));
  if (!opening.ok) return opening;

  const work = new UnitOfWork(context);
  const ticket = work.addTicket(opening.value);
  work.claimFiles(files, ticket.id, null);
  const opened = await work.commitNumbered(ticket);
  return opened.ok
    ? ok(retold(opened.value, requestOf(opened.value, opened.value.comments)))
    : opened;
}
