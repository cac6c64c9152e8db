import { randomInt } from "node:crypto";

// Read aloud and typed on phones, so without look-alikes; without vowels, so that it spells nothing.
const ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";
const LENGTH = 8;

export function isReference(text: string): boolean {
  return text.length === LENGTH && [...text].every((letter) => ALPHABET.includes(letter));
}

/** A clash fails the unique index, and the transaction starts over. */
export function newReference(): string {
  return Array.from({ length: LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}
