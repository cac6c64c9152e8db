/** Scanners and people alike get the case wrong, so codes are compared without it. */
export function identifierKey(code: string): string {
  return code.toUpperCase();
}
