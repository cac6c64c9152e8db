import { expect, test } from "vitest";
import { valueSchema } from "@/lib/schemas/answers";
import { toE164 } from "./phone";

const answer = valueSchema({ key: "mobile", type: "PHONE", label: "Mobile" });

test.each([
  "(+45) 20123460",
  "(0045) 20 12 34 60",
  "[+45] 20123460",
  "+ 45 20 12 34 60",
  "+45 (0) 20123460",
  "\u202A+45\u00A020\u00A012\u00A034\u00A060\u202C",
  "\u2066+45 20\u201112\u201134\u201160\u2069",
  "＋４５ ２０１２３４６０",
  "tel:+45-20-12-34-60",
  "tel:%2B45%2020123460",
  "Tlf. 20 12 34 60",
  "Mobil: +45 20123460",
  "M: 2012 3460",
  "20 12 34 60 (mobil)",
  "'+4520123460",
  "20.12.34.60.",
])("%j is read, also as an answer", (pasted) => {
  expect([toE164(pasted, "DK"), answer.safeParse(pasted).success]).toEqual(["+4520123460", true]);
});

test.each(["ring mig", "123", "20123460 eller 30112233", "+45"])("%j is no number", (typed) => {
  expect(toE164(typed, "DK")).toBeUndefined();
});
