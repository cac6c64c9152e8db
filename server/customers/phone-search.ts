import { looksLikePhone, phoneDigits } from "@/lib/phone";
import { matchingWords } from "@/server/trpc/lists";

/** As `matchingWords`, where a word or the whole search may also be three or more digits of a phone number. */
export function matchingWordsOrPhone<Where>(
  search: string | undefined,
  fields: Parameters<typeof matchingWords<Where>>[1],
  phoneFields: (digits: { contains: string }) => Where[],
): { OR?: (Where | ReturnType<typeof matchingWords<Where>>)[] } {
  if (!search) return {};
  // A number is stored without the zeros that are dialled before it.
  const withPhone = (typed: string) =>
    looksLikePhone(typed) ? phoneFields({ contains: phoneDigits(typed).replace(/^0+(?=\d{3})/, "") }) : [];
  return {
    OR: [matchingWords(search, (word) => [...fields(word), ...withPhone(word.contains)]), ...withPhone(search)],
  };
}
