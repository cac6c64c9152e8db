import { expect, test } from "vitest";
import { countRequest } from "@/server/platform/metrics";
import { Shop } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";
import { handleMetrics } from "./monitoring";

const TOKEN = "a-token-for-prometheus";

const scrape = (token: string) =>
  handleMetrics(new Request("http://localhost/api/metrics", { headers: { authorization: `Bearer ${token}` } }));

test("metrics are off without a token, and need it once it is set", async () => {
  expect((await scrape("")).status).toBe(404);
  withSettings({ METRICS_TOKEN: TOKEN });
  expect([(await scrape("")).status, (await scrape(`${TOKEN}x`)).status, (await scrape(TOKEN)).status]).toEqual([
    401, 401, 200,
  ]);
});

test("metrics count requests by route, and the jobs that wait", async () => {
  withSettings({ METRICS_TOKEN: TOKEN });
  await (await Shop.open()).booked("10:00");
  countRequest({ method: "GET", route: "/counted", status: 200 }, 0.02);

  expect((await (await scrape(TOKEN)).text()).split("\n")).toEqual(
    expect.arrayContaining([
      'tidsrum_http_request_duration_seconds_count{method="GET",route="/counted",status="200"} 1',
      "tidsrum_database_up 1",
      "tidsrum_jobs_failed 0",
      expect.stringMatching(/^tidsrum_jobs_due [1-9]/),
      expect.stringMatching(/^process_resident_memory_bytes \d+/),
    ]),
  );
});
