import { expect, test } from "vitest";
import { organizationFileParser } from "@/server/transfers/organization/read-file";
import { Refusal } from "@/server/transfers/refusal";
import { runParser } from "./run-parser";

async function parsed(json: string, parser = organizationFileParser): Promise<unknown[]> {
  const parts = [];
  for await (const part of runParser(parser, [Buffer.from(json)], {})) parts.push(part);
  return parts;
}

test("a refusal arrives with its class and its fields, and the process goes on to the next file", async () => {
  const refusal: unknown = await parsed('{"customers": [').catch((error: unknown) => error);
  expect(refusal).toBeInstanceOf(Refusal);
  expect(refusal).toMatchObject({ code: "UNREADABLE_FILE", message: "The file ends too soon. Was it cut off?" });
  expect(await parsed('{"customers": [1]}')).toEqual([{ customers: [1] }]);
});

test("a file that needs more memory than its budget is stopped, and the next is read", async () => {
  const small = { ...organizationFileParser, budget: { seconds: 60, megabytes: 64 } };
  const numbers = `{"customers": [${"0.5,".repeat(10_000_000)}0]}`;
  await expect(parsed(numbers, small)).rejects.toThrow(/takes over \d+ MB of memory/);
  expect(await parsed('{"version": 1}', small)).toEqual([{ version: 1 }]);
});
