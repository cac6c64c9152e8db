import { LIMITS } from "@/lib/limits";
import { id as uuid } from "@/lib/schemas/fields";
import type { Upload, UploadInput } from "@/lib/schemas/uploads";
import { HOUR } from "@/lib/time/days";
import { MEGABYTE } from "@/lib/uploads";
import type { Prisma } from "@/prisma/generated/client";
import { permissionsOf } from "@/server/auth/actor";
import { seenBookings, seenCustomers } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { found, notFound } from "@/server/platform/errors";
import type { Context } from "@/server/trpc/context";
import { contentTypeOf } from "./content-type";

export interface Download {
  name: string;
  contentType: string;
  /** A large file is opened only when it is sent. */
  bytes: Uint8Array<ArrayBuffer> | (() => ReadableStream<Uint8Array>);
  isPublic?: boolean;
}

const UNUSED = {
  bookingId: null,
  customerId: null,
  portals: { none: {} },
  resources: { none: {} },
  attachments: { none: {} },
};

/** Anyone can upload before they book. The oldest unused files give way, so that nobody can fill the room for others. */
async function makeRoom(scope: Scope, { purpose }: UploadInput, size: number): Promise<void> {
  const where = { ...tenant(scope), purpose, ...UNUSED };
  const unused = await db().upload.findMany({
    where,
    select: { id: true, size: true },
    orderBy: { createdAt: "desc" },
  });
  let room = LIMITS.unusedUploads.megabytes * MEGABYTE - size;
  const ids = unused.filter((one) => (room -= one.size) < 0).map(({ id }) => id);
  if (ids.length > 0) await db().upload.deleteMany({ where: { ...where, id: { in: ids } } });
}

/** It belongs to nothing until an answer, a portal, a resource or a campaign names it. */
export async function receiveUpload(scope: Scope, input: UploadInput, readFile: Context["file"]): Promise<Upload> {
  const { purpose } = input;
  const bytes = await readFile(LIMITS.uploadMegabytes[purpose === "PICTURE" ? "picture" : "answer"] * MEGABYTE);
  const contentType = await contentTypeOf(bytes, input);
  await makeRoom(scope, input, bytes.length);
  const name = input.name.replace(/[\\/\p{Cf}]/gu, "_");
  return db().upload.create({
    data: {
      ...tenant(scope),
      purpose,
      name,
      contentType,
      size: bytes.length,
      bytes: new Uint8Array(bytes),
      createdAt: now(),
    },
    select: { id: true, name: true, contentType: true, size: true },
  });
}

export async function requirePicture(tx: Database, scope: Scope, field: string, id?: string | null): Promise<void> {
  if (id && (await tx.upload.count({ where: { ...tenant(scope), id, purpose: "PICTURE" } })) === 0) {
    throw notFound("UPLOAD_NOT_FOUND", field);
  }
}

/** `where` must say whose file it may be. */
export async function download(id: string, where: Prisma.UploadWhereInput): Promise<Download> {
  const row = uuid.safeParse(id).success ? await db().upload.findFirst({ where: { AND: [{ id }, where] } }) : null;
  const { name, contentType, bytes } = found(row, "UPLOAD_NOT_FOUND");
  return { name, contentType, bytes };
}

export async function publicPicture(id: string): Promise<Download> {
  return { ...(await download(id, { purpose: "PICTURE" })), isPublic: true };
}

/** For members and programs, who get a file only if they may see what it belongs to. */
export function downloadUpload(scope: Scope, id: string): Promise<Download> {
  const may = permissionsOf(scope.actor);
  const owners = [
    { bookingId: null, customerId: null },
    ...(may.includes("bookings:read") ? [{ booking: seenBookings(scope) }] : []),
    ...(may.includes("customers:read") ? [{ customer: seenCustomers(scope) }] : []),
  ];
  return download(id, { ...tenant(scope), OR: owners });
}

export async function forgetUnusedUploads(): Promise<void> {
  const before = new Date(now().getTime() - LIMITS.unusedUploads.hours * HOUR);
  await db().upload.deleteMany({ where: { ...UNUSED, createdAt: { lt: before } } });
}
