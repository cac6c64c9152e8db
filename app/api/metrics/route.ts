import { handleMetrics } from "@/server/api/monitoring";

export { handleMetrics as GET } from "@/server/api/monitoring";
