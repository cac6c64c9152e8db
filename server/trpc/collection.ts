import type * as z from "zod";
import type { Permission } from "@/lib/permissions";
import { byId } from "@/lib/schemas/fields";
import { type Page, pageOf } from "@/lib/schemas/lists";
import type { Scope } from "@/server/auth/scope";
import { asOneTransaction } from "@/server/platform/transaction";
import { type Audited, auditRecord, changedFields } from "./audit-record";
import type { Context } from "./context";
import { permitted, type RestRoute } from "./procedures";

type Operation<Input extends z.ZodType, Result> = [
  Input,
  (scope: Scope, input: z.output<Input>, reply: Context["reply"]) => Promise<Result>,
];

interface Collection<Item, List extends z.ZodType, Create extends z.ZodType, Update extends z.ZodType> {
  path: RestRoute["path"];
  /** With its article, as summaries need it: "a location". */
  one: string;
  read: Permission;
  write: Permission;
  output: z.ZodType<Item, Item>;
  list: Operation<List, Page<NoInfer<Item>>>;
  get: (scope: Scope, id: string) => Promise<NoInfer<Item>>;
  create: Operation<Create, NoInfer<Item>>;
  update: Operation<Update, NoInfer<Item>>;
  delete: (scope: Scope, id: string) => Promise<unknown>;
  /** Where deleting does something other than the word says. */
  deleteSummary?: string;
  /** What the audit log calls it then. */
  deleted?: "archived";
  whenExisting?: RestRoute["whenExisting"];
}

/** tRPC cannot match a result to an output schema while both are generic; the caller's signature has matched them. */
function matched<Item>(result: Promise<Item>): Promise<never> {
  return result as Promise<never>;
}

/** The five procedures that most nouns have, with their audit events. A router may replace any of them, and add its own. */
export function collection<
  Item extends Audited,
  List extends z.ZodType,
  Create extends z.ZodType,
  Update extends z.ZodType,
>(noun: Collection<Item, List, Create, Update>) {
  const { path, one, output, whenExisting } = noun;
  const [reader, writer] = [permitted(noun.read), permitted(noun.write)];
  const itemPath = `${path}/{id}` as const;
  const subject = one.replace(/^an? /, "").replace(/[ -]/g, "_").toLowerCase();
  return {
    list: reader
      .meta({ openapi: { method: "GET", path, summary: `List ${path.slice(1).replace(/-(?!ons$)/g, " ")}` } })
      .input(noun.list[0])
      .output(pageOf(output))
      .query(({ ctx, input }) => noun.list[1](ctx.scope, input as z.output<List>, ctx.reply)),

    create: writer
      .meta({ openapi: { method: "POST", path, summary: `Create ${one}`, creates: true, whenExisting } })
      .input(noun.create[0])
      .output(output)
      .mutation(({ ctx, input }) =>
        asOneTransaction(async () => {
          const created = await noun.create[1](ctx.scope, input as z.output<Create>, ctx.reply);
          if (!ctx.reply.existing) await auditRecord(ctx.scope, `${subject}.created`, created);
          return created as never;
        }),
      ),

    get: reader
      .meta({ openapi: { method: "GET", path: itemPath, summary: `Get ${one}` } })
      .input(byId)
      .output(output)
      .query(({ ctx, input }) => matched(noun.get(ctx.scope, input.id))),

    update: writer
      .meta({ openapi: { method: "PATCH", path: itemPath, summary: `Change ${one}` } })
      .input(noun.update[0])
      .output(output)
      .mutation(({ ctx, input }) =>
        asOneTransaction(async () => {
          const before = await noun.get(ctx.scope, (input as { id: string }).id);
          const after = await noun.update[1](ctx.scope, input as z.output<Update>, ctx.reply);
          await auditRecord(ctx.scope, `${subject}.updated`, after, changedFields(before, after));
          return after as never;
        }),
      ),

    delete: writer
      .meta({ openapi: { method: "DELETE", path: itemPath, summary: noun.deleteSummary ?? `Delete ${one}` } })
      .input(byId)
      .mutation(({ ctx, input }) =>
        asOneTransaction(async () => {
          const record = await noun.get(ctx.scope, input.id);
          await noun.delete(ctx.scope, input.id);
          await auditRecord(ctx.scope, `${subject}.${noun.deleted ?? "deleted"}`, record);
        }),
      ),
  };
}
