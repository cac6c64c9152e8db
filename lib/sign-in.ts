export const OUTSIDE_METHODS = ["MITID", "AZURE_AD", "GOOGLE", "FACEBOOK"] as const;
export type OutsideMethod = (typeof OUTSIDE_METHODS)[number];

/** What a portal can require. */
export const AUTHENTICATION_TYPES = ["NONE", "EMAIL", ...OUTSIDE_METHODS] as const;
export type AuthenticationType = (typeof AUTHENTICATION_TYPES)[number];

export type Method = "PASSWORD" | "EMAIL" | OutsideMethod;

/** The dashboard and the portals keep separate sessions, so signing in to one never opens the other. */
export const AUDIENCES = ["STAFF", "CUSTOMER"] as const;
export type Audience = (typeof AUDIENCES)[number];

export const METHODS_FOR: Record<Audience, readonly OutsideMethod[]> = {
  STAFF: ["AZURE_AD", "GOOGLE"],
  CUSTOMER: OUTSIDE_METHODS,
};

/** Each follows "Sign in with". */
export const METHOD_NAMES: Record<Method, string> = {
  PASSWORD: "a password",
  EMAIL: "an emailed code",
  MITID: "MitID",
  AZURE_AD: "Microsoft",
  GOOGLE: "Google",
  FACEBOOK: "Facebook",
};

/** A provider that can be signed in with. */
export interface Gateway {
  /** The last part of its redirect address. */
  id: string;
  method: OutsideMethod;
  /** Set where it is an organization's own. */
  organizationName: string | null;
}

/** Why a sign-in at an outside provider came to nothing. */
export const SIGN_IN_PROBLEMS = {
  CANCELLED: "The sign-in was cancelled before it was complete.",
  EXPIRED: "This sign-in has expired, has been used, or was begun in another browser.",
  UNREACHABLE: "The sign-in provider could not be reached. Try again in a moment.",
  NOT_VERIFIED: "The provider’s answer could not be verified, so it was not accepted.",
  LEVEL_TOO_LOW: "MitID did not confirm you at the level Substantial, which is needed here.",
  NOT_ADMITTED: "Your account has not been given access here. Ask your administrator.",
  NO_LOGIN:
    "No login is linked to that account. Sign in another way and link it under “Your login”, or ask for an invitation.",
  ALREADY_LINKED: "That account is already linked to another login.",
  NOT_ALLOWED: "That cannot be done from the way you are signed in now.",
  NO_ROOM: "This organization has as many members as its quota allows. Ask your administrator.",
  SUSPENDED: "This organization is suspended, and takes no new members.",
  NOT_SET_UP: "That way of signing in is not set up here.",
  TOO_MANY: "Too many attempts. Wait a minute and try again.",
} as const;

export type SignInProblem = keyof typeof SIGN_IN_PROBLEMS;

export const WRONG_CODE = "That code is wrong, has expired or has been used. You can ask for a new one.";
