import { authHandlers } from "@/server/auth/session";

export const { GET, POST } = authHandlers;
