export { handleConsent as GET } from "@/server/api/calendar-routes";
