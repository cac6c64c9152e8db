export { handleHealth as GET } from "@/server/api/monitoring";
