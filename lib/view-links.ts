export const VIEW_TOKEN_PREFIX = "view-only-";

/** Whether a link with this token only shows its booking, order or offer. */
export function isViewToken(token: string): boolean {
  return token.startsWith(VIEW_TOKEN_PREFIX);
}
