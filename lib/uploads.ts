export const MEGABYTE = 1024 * 1024;

// These are sentences of their own, rather than built from lists, so that each can be translated.
export const UPLOAD_PROBLEMS = {
  empty: "The file is empty.",
  notAnswer: "Must be a picture, a PDF, a text file or an Office document.",
  notImage: "Must be a picture: JPEG, PNG, WebP, GIF, HEIC or AVIF.",
  notPicture: "Must be a picture: PNG, JPEG, WebP, GIF or SVG.",
  gone: "The file is no longer here. Choose it again.",
} as const;

export function tooLarge(megabytes: number): string {
  return `The file can be at most ${megabytes} MB.`;
}
