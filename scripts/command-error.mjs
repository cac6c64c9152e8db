/** A failure the operator can mend. It is printed as its message alone, without a stack. */
export class CommandError extends Error {}
