import { readMail } from "../../../adapters/mail/read-mail.ts";
import type { Context } from "../../../application/context.ts";
import { receiveMail } from "../../../application/mail/receive-mail.ts";
import { addMessage } from "../../../application/requests/add-message.ts";
import { createRequest } from "../../../application/requests/create-request.ts";
import type { TicketNumber } from "../../../domain/ids.ts";
import type { Result } from "../../../domain/result.ts";
import { addressOf, DEMO_DESK, type DemoMail, rawMail } from "./mail.ts";
import type { DemoTicket } from "./tickets.ts";

type Written = Promise<Result<{ readonly number: TicketNumber | null }>>;

/** How a sample's requester reaches the desk. */
interface Customer {
  ask(context: Context): Written;
  answer(context: Context, number: TicketNumber, text: string, reply: Reply): Written;
}

export interface Reply {
  readonly author: string;
  readonly text: string;
}

export function customerOf(sample: DemoTicket): Customer {
  return sample.inPortal ? inPortal(sample) : byMail(sample);
}

function inPortal({ from, title, description }: DemoTicket): Customer {
  const requester = { name: from, email: addressOf(from) };
  const caller = { id: requester.email, agentId: null, requester };
  return {
    ask: (context) => createRequest({ ...context, caller }, { title, description }),
    answer: (context, number, content) => addMessage({ ...context, caller }, number, { content }),
  };
}

function byMail({ from, title: subject, description, cc, file }: DemoTicket): Customer {
  const id = crypto.randomUUID();
  const send = (context: Context, mail: Omit<DemoMail, "from" | "subject" | "at">): Written =>
    receiveMail(context, { read: readMail, addresses: [DEMO_DESK] }, {
      bytes: rawMail({ from, subject, cc, at: context.now(), ...mail }),
    });
  return {
    ask: (context) => send(context, { id, text: description, file }),
    answer: (context, _number, text, reply) =>
      send(context, { id: crypto.randomUUID(), text, answers: { id, ...reply } }),
  };
}
