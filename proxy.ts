export { routePage as proxy } from "@/server/api/page-gateway";

export const config = { matcher: "/((?!api/|_next/).*)" };
