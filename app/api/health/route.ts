import { handleHealth } from "@/server/api/monitoring";

export { handleHealth as GET } from "@/server/api/monitoring";
