import { config } from "./config";

export function absoluteUrl(path: string): string {
  return config().APP_URL + path;
}
