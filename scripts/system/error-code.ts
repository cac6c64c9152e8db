/** The `code` of a system or PostgreSQL error, such as `ENOENT` or `28P01`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const FILE_FAULTS: Record<string, string> = {
  EACCES: "this user is not allowed to",
  EEXIST: "it is a file",
  EISDIR: "it is a folder",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "part of its path is a file",
  EROFS: "the file system is read-only",
};

/** The cause, as the end of a sentence. */
export function fileFault(error: unknown): string {
  return FILE_FAULTS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
