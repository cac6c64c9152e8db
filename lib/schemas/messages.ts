import * as z from "zod";
import { ids } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";

const STATUSES = ["PENDING", "SENT", "NOT_SENT", "FAILED"] as const;
const status = z.enum(STATUSES).describe("`NOT_SENT` means that no mail server is set.");

export const listMessagesInput = listInput("createdAt", "updatedAt").extend({
  search,
  status: z.array(status).max(STATUSES.length).optional(),
  bookingId: ids().optional(),
});
export type ListMessagesInput = z.output<typeof listMessagesInput>;

export const messageOutput = recordOut
  .extend({
    bookingId: idOut,
    recipient: z.string(),
    subject: z.string(),
    text: z.string(),
    html: z.string(),
    invitation: z.string().describe("The iCalendar part; empty where there is none."),
    status,
    attempts: z.number(),
    error: z.string().nullable(),
    sentAt: instantOut.nullable(),
  })
  .meta({ id: "Message" });
export type Message = z.infer<typeof messageOutput>;
