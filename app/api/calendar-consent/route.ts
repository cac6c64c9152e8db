import { handleConsent } from "@/server/api/calendar-routes";

export { handleConsent as GET } from "@/server/api/calendar-routes";
