const notFound = (thing: string) => ({ status: 404, message: `There is no such ${thing}.` }) as const;

/** Every error that the product answers with. Statuses and the API reference come from here. */
export const ERROR_CODES = {
  VALIDATION_ERROR: { status: 400, message: "The request is not valid." },
  UNAUTHORIZED: { status: 401, message: "Sign in, or send an API key as `Authorization: Bearer <key>`." },
  SIGN_IN_REQUIRED: { status: 401, message: "Sign in to book on this portal." },
  FORBIDDEN: { status: 403, message: "You are not allowed to do that." },
  INSUFFICIENT_SCOPE: { status: 403, message: "The API key lacks a scope that this needs." },
  ORGANIZATION_SUSPENDED: {
    status: 403,
    message: "This organization has been suspended by the installation's operator.",
  },
  API_ACCESS_DISABLED: {
    status: 403,
    message: "The installation's operator has turned the API off for this organization.",
  },
  REGISTRATION_CLOSED: { status: 403, message: "New organizations cannot register here." },
  ROUTE_NOT_FOUND: notFound("route"),
  ORGANIZATION_NOT_FOUND: notFound("organization"),
  LOCATION_NOT_FOUND: notFound("location"),
  RESOURCE_NOT_FOUND: notFound("resource"),
  SERVICE_NOT_FOUND: notFound("service"),
  SERVICE_CATEGORY_NOT_FOUND: notFound("service category"),
  BLOCK_NOT_FOUND: notFound("block"),
  RECURRING_BLOCK_NOT_FOUND: notFound("recurring block"),
  DATE_OVERRIDE_NOT_FOUND: notFound("date override"),
  CLOSING_DAY_NOT_FOUND: notFound("closing day"),
  ALLOCATION_NOT_FOUND: notFound("allocation"),
  CUSTOMER_NOT_FOUND: notFound("customer"),
  CUSTOMER_TYPE_NOT_FOUND: notFound("customer type"),
  COMMUNITY_NOT_FOUND: notFound("community"),
  IDENTIFIER_NOT_FOUND: notFound("code"),
  CPR_NOT_FOUND: notFound("CPR number"),
  IDENTITY_NOT_FOUND: notFound("linked account"),
  PORTAL_NOT_FOUND: notFound("portal"),
  BOOKING_NOT_FOUND: notFound("booking"),
  APPOINTMENT_NOT_FOUND: notFound("appointment"),
  WEBHOOK_NOT_FOUND: notFound("webhook"),
  DELIVERY_NOT_FOUND: notFound("delivery"),
  MESSAGE_NOT_FOUND: notFound("message"),
  UPLOAD_NOT_FOUND: notFound("file"),
  IMPORT_NOT_FOUND: notFound("import"),
  EXPORT_NOT_FOUND: notFound("export"),
  LEGAL_DOCUMENT_NOT_FOUND: notFound("legal document"),
  WAITLIST_ENTRY_NOT_FOUND: notFound("waitlist entry"),
  API_KEY_NOT_FOUND: notFound("API key"),
  MEMBER_NOT_FOUND: notFound("member"),
  INVITATION_NOT_FOUND: notFound("invitation"),
  LINK_NOT_FOUND: { status: 404, message: "This link has been used, has expired or is incomplete." },
  METHOD_NOT_ALLOWED: { status: 405, message: "This route does not take that method." },
  SLOT_UNAVAILABLE: { status: 409, message: "That time cannot be booked; `reason` says why." },
  INVALID_TRANSITION: { status: 409, message: "The booking's status does not allow that." },
  POLICY_WINDOW_CLOSED: { status: 409, message: "It is too late to change this booking online." },
  ALREADY_EXISTS: { status: 409, message: "Another record already has that value." },
  IDEMPOTENCY_KEY_REUSED: { status: 409, message: "This Idempotency-Key has been used for another request." },
  PATCH_TEST_FAILED: { status: 409, message: "A test in the patch did not hold, so nothing was changed." },
  CUSTOMER_HAS_NO_EMAIL: { status: 422, message: "The customer has no email address." },
  CUSTOMER_HAS_BOOKINGS: { status: 409, message: "A customer with bookings cannot be deleted." },
  COMMUNITY_IN_USE: { status: 409, message: "A service is restricted to this community." },
  DIFFERENT_PEOPLE: {
    status: 409,
    message: "MitID has given these two different CPR numbers, so they cannot be merged.",
  },
  TERMS_CHANGED: { status: 409, message: "The terms have just been changed. Read and accept them again." },
  TIME_IS_FREE: { status: 409, message: "There is a free time then, which can be booked at once." },
  ALREADY_BOOKED: { status: 409, message: "There is already a booking of this service then, for the same customer." },
  FILE_NOT_AVAILABLE: { status: 409, message: "The file is not ready yet, or is no longer kept." },
  LAST_WAY_IN: { status: 409, message: "This is your only way to sign in. Link another first." },
  LAST_OWNER: { status: 409, message: "An organization needs an owner. Make someone else an owner first." },
  PAYLOAD_TOO_LARGE: { status: 413, message: "The request body is too large." },
  UNSUPPORTED_MEDIA_TYPE: { status: 415, message: "Send the body as `Content-Type: application/json`." },
  SERVICE_NOT_BOOKABLE_ONLINE: { status: 422, message: "Only staff can book this service." },
  MEMBERS_ONLY: { status: 422, message: "This service is for members only." },
  BOOKING_QUOTA_REACHED: { status: 422, message: "This organization cannot take more bookings until next month." },
  MEMBER_QUOTA_REACHED: { status: 422, message: "This organization has as many members as its quota allows." },
  WAITLIST_NOT_ENABLED: { status: 422, message: "This service has no waitlist." },
  WAITLIST_LIMIT_REACHED: { status: 422, message: "One customer cannot wait for more times than this." },
  HELP_NOT_SET_UP: { status: 422, message: "This installation has no support address, or cannot send email." },
  MAIL_NOT_SET_UP: { status: 422, message: "This installation cannot send email." },
  RATE_LIMIT_EXCEEDED: { status: 429, message: "Too many attempts. Wait a minute and try again." },
  TOO_MANY_HOLDS: { status: 429, message: "Too many times are held from here already. You can still book this one." },
  INTERNAL_ERROR: { status: 500, message: "Something went wrong on our side." },
  SERVICE_UNAVAILABLE: { status: 503, message: "The service is busy or unreachable. Try again in a moment." },
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

export interface FieldProblem {
  /** A dotted path, such as `hours.0.end`. */
  field: string;
  message: string;
}

/** For when no answer came at all. */
export const UNREACHABLE = "The server could not be reached. Check your connection and try again.";
