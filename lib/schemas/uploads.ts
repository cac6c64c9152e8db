import * as z from "zod";
import { id, line } from "./fields";
import { idOut } from "./outputs";

export const fileName = line().min(1);

export const uploadInput = z.strictObject({
  name: fileName,
  purpose: z
    .enum(["ANSWER", "PICTURE"])
    .default("ANSWER")
    .describe("A `PICTURE` is a logo or a staff photo, and public. An `ANSWER` is for a custom field."),
});
export type UploadInput = z.output<typeof uploadInput>;

export const byFile = z.strictObject({ fileId: id });

export const uploadOutput = z
  .object({ id: idOut, name: z.string(), contentType: z.string(), size: z.number().describe("In bytes.") })
  .meta({ id: "Upload" });
export type Upload = z.infer<typeof uploadOutput>;
