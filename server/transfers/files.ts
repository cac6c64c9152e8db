import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import { MEGABYTE } from "@/lib/uploads";
import type { Prisma, TransferFile } from "@/prisma/generated/client";
import { isLimited } from "@/server/auth/reach";
import { systemScope, tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { unreadable } from "./refusal";
import type { Bytes } from "./tables/cells";

/** Every chunk but a file's last has this size, so that any byte can be found. */
const CHUNK_BYTES = 256 * 1024;

export const FILE_GONE = "The file is no longer here. Send it again.";

export function createFile(tx: Database, scope: Scope, name: string): Promise<TransferFile> {
  const { locationIds, resourceId } = scope.reach;
  const reach = { isLimited: isLimited(scope), locationIds: locationIds ?? [], resourceId };
  const expiresAt = new Date(now().getTime() + LIMITS.transferFiles.hours * 60 * MINUTE);
  return tx.transferFile.create({ data: { ...tenant(scope), name, ...reach, expiresAt } });
}

/** A job goes no further than the one who asked for it could. */
export function scopeOfFile({ organizationId, isLimited, locationIds, resourceId }: TransferFile): Scope {
  return systemScope(organizationId, { locationIds: isLimited ? locationIds : null, resourceId });
}

/** The files that can hold nothing beyond this member's reach as it is now. */
export async function seenFiles(scope: Scope): Promise<Prisma.TransferFileWhereInput> {
  const { locationIds, resourceId } = scope.reach;
  const kept = { ...tenant(scope), expiresAt: { gt: now() } };
  if (!locationIds) return kept;
  if (resourceId) return { ...kept, resourceId };
  const others = await db().location.findMany({ where: { ...tenant(scope), id: { notIn: locationIds } } });
  return { ...kept, isLimited: true, resourceId: null, NOT: { locationIds: { hasSome: others.map(({ id }) => id) } } };
}

export async function* inChunks(parts: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer<ArrayBuffer>> {
  let [chunk, filled] = [Buffer.alloc(CHUNK_BYTES), 0];
  for await (const part of parts) {
    for (let taken = 0; taken < part.length;) {
      const piece = part.subarray(taken, taken + CHUNK_BYTES - filled);
      chunk.set(piece, filled);
      [taken, filled] = [taken + piece.length, filled + piece.length];
      if (filled < CHUNK_BYTES) continue;
      yield chunk;
      [chunk, filled] = [Buffer.alloc(CHUNK_BYTES), 0];
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

export async function emptyFile(tx: Database, id: string): Promise<void> {
  await tx.transferChunk.deleteMany({ where: { fileId: id } });
  await tx.transferFile.updateMany({ where: { id }, data: { size: 0 } });
}

/** Takes what `inChunks` gives. It is no transaction, since a slow sender would hold a connection all the while. */
export async function writeFile(file: TransferFile, chunks: AsyncIterable<Buffer<ArrayBuffer>>): Promise<void> {
  const { id: fileId, organizationId } = file;
  await emptyFile(db(), fileId);
  let [position, size] = [0, 0];
  for await (const bytes of chunks) {
    await db().transferChunk.createMany({ data: { organizationId, fileId, position: position++, bytes } });
    size += bytes.length;
  }
  await db().transferFile.update({ where: { id: fileId }, data: { size } });
  await makeRoomFor(file);
}

async function makeRoomFor({ id, organizationId }: TransferFile): Promise<void> {
  const beyond = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM (
      SELECT id, sum(size) OVER (ORDER BY id DESC) AS bytes FROM transfer_files
      WHERE organization_id = ${organizationId}::uuid AND size > 0
    ) AS files WHERE id < ${id}::uuid AND bytes > ${LIMITS.transferFiles.megabytes * MEGABYTE}`;
  const idle = { none: { status: { in: ["QUEUED" as const, "RUNNING" as const] } } };
  await db().transferFile.deleteMany({ where: { id: { in: beyond.map((one) => one.id) }, imports: idle } });
}

export function bytesOf({ id: fileId, size }: TransferFile): Bytes {
  // A zip file's directory is read in many small steps.
  let last: { position: number; bytes: Uint8Array } | null = null;
  return {
    size,
    async *read(start = 0, end = size) {
      for (let at = start; at < Math.min(end, size);) {
        const position = Math.floor(at / CHUNK_BYTES);
        const where = { fileId_position: { fileId, position } };
        const chunk = last?.position === position ? last : await db().transferChunk.findUnique({ where });
        if (!chunk) throw unreadable(FILE_GONE);
        last = chunk;
        const offset = position * CHUNK_BYTES;
        const piece = chunk.bytes.subarray(at - offset, end - offset);
        yield Buffer.from(piece.buffer, piece.byteOffset, piece.length);
        at = offset + CHUNK_BYTES;
      }
    },
  };
}

export async function forgetOldTransfers(): Promise<void> {
  await db().transferFile.deleteMany({ where: { expiresAt: { lte: now() } } });
}
