const CLOCK_START = "2027-06-01T06:00:00.000Z";

/** Fixed when a Playwright worker starts, and shared by its servers and browsers. */
export const CLOCK_OFFSET_MS: number = Date.parse(CLOCK_START) - Date.now();

/** The time on the clock that the servers and the browser see. It runs at normal speed from `CLOCK_START`. */
export function testNow(): Date {
  return new Date(Date.now() + CLOCK_OFFSET_MS);
}
