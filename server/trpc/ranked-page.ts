import type { ListInput, Page } from "@/lib/schemas/lists";
import { invalid } from "@/server/platform/errors";
import { isSignature, sign } from "@/server/platform/secrets";

const PURPOSE = "cursor ranked";

function readCursor(cursor: string): number {
  const [place = "", signature = ""] = cursor.split(".");
  if (isSignature(signature, PURPOSE, place)) return Number(place);
  throw invalid("cursor", "Must be a meta.nextCursor from this list, with the same sort and order.");
}

/** One page of a short list whose order is in no column. Its cursor is a place in that list. */
export async function rankedPage<Item extends { id: string }>(
  { page, limit, cursor, order }: ListInput<string>,
  bestFirst: string[],
  load: (ids: string[]) => Promise<Item[]>,
): Promise<Page<Item>> {
  if (page && cursor) throw invalid("cursor", "Give either page or cursor.");
  const start = cursor ? readCursor(cursor) : ((page ?? 1) - 1) * limit;
  const [end, total] = [start + limit, bestFirst.length];
  const ids = (order === "asc" ? bestFirst : bestFirst.toReversed()).slice(start, end);
  const items = ids.length > 0 ? await load(ids) : [];
  return {
    items: items.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
    meta: {
      total,
      page: cursor ? null : (page ?? 1),
      limit,
      totalPages: Math.ceil(total / limit),
      nextCursor: end < total ? `${end}.${sign(PURPOSE, String(end))}` : null,
    },
  };
}
