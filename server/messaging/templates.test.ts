import { beforeAll, describe, expect, test } from "vitest";
import { LANGUAGES } from "@/lib/i18n/languages";
import { NOTIFICATIONS, recipientsOf, templateChannelsOf } from "@/lib/messages";
import type { MessageTemplate, Preview } from "@/lib/schemas/message-templates";
import { variablesFor } from "@/lib/template-variables";
import { builtInTemplate } from "@/server/templates/built-in";
import { checkTemplate } from "@/server/templates/syntax";
import { readCalendar } from "@/test/support/calendar";
import { newPhone, withSms } from "@/test/support/messages";
import { Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";

const outside = useOutsideServices();

const pathOf = (channel = "EMAIL", recipient = "CUSTOMER") =>
  `/message-templates/${channel === "CALENDAR" ? "INVITATION" : "CONFIRMED"}/${recipient}/${channel}/en`;
const FIELDS = [
  { key: "wish", type: "LONG_TEXT", label: "Wish" },
  { key: "risk", type: "TEXT", label: "Risk", staffOnly: true },
];

test("a template has the booking's variables, its answers, and its resources joined, looped and by index", async () => {
  const shop = await Shop.open({ service: { fields: FIELDS } });
  await shop.changeService({ roomIds: [await shop.addResource("Room 1", { kind: "ROOM" })] });
  const body = [
    "<p>{{resourceNames}}|{{#each resources}}{{@index}} {{name}} at {{booking.time}};{{/each}}|{{resources.[1].name}}|{{resources.[5].name}}</p>",
    '<p>{{#if booking.price}}Pay{{else}}Free{{/if}}: {{answers.wish}}</p><p><a href="{{links.manage}}">Change</a></p>',
  ].join("");
  await shop.api.change(pathOf(), { subject: "{{customer.firstName}} at {{location.name}}", body });
  await shop.api.change(pathOf("CALENDAR"), { subject: "Hair: {{customer.firstName}}", body: "{{answers.wish}}" });
  const { contact, manageUrl, id } = await shop.booked("10:00", { answers: { wish: "Short\nand red" } });

  const [mail] = await outside.mailTo(contact!.email!);
  expect([mail?.subject, mail?.text?.trim()]).toEqual([
    "Guest at Main Street",
    `Anna and Room 1|0 Anna at 10:00;1 Room 1 at 10:00;|Room 1|\n\nFree: Short\nand red\n\nChange (${manageUrl})\n\nSalon Nord`,
  ]);
  const invitation = { summary: "Hair: Guest", description: "Short\nand red" };
  expect(readCalendar(mail!.attachments[0]!.content.toString())).toMatchObject(invitation);
  expect(readCalendar((await shop.api.get(`/bookings/${id}/ical`)).text)).toMatchObject(invitation);
});

test("an SMS is its own template, else the email's as plain text, else the built-in one", async () => {
  const shop = await withSms();
  const smsFor = async (time: string, language = "en") => {
    const customer = { firstName: "Zoë & Co", phone: newPhone(), language };
    await shop.booked(time, { customer });
    return (await outside.smsTo(customer.phone))[0]?.body;
  };
  await shop.api.change(pathOf(), { body: "<h1>Hi {{customer.firstName}}</h1><p>Tea &amp; <b>cake</b> – soon</p>" });
  expect(await smsFor("09:00")).toBe("Hi Zoë & Co\n\nTea & cake - soon");
  expect(await smsFor("10:00", "da")).toMatch(/^Salon Nord: Din booking er bekræftet/);
  await shop.api.change(pathOf("SMS"), { body: `${"x".repeat(1590)} {{booking.when}}` });
  expect(await smsFor("11:00")).toMatch(/^x{1590} .{6}\.\.\.$/);
  for (const channel of ["SMS", "EMAIL"]) await shop.api.delete(pathOf(channel));
  expect([await smsFor("12:00"), await shop.api.read("/message-templates")]).toEqual([
    expect.stringMatching(/^Salon Nord: Your booking/),
    [],
  ]);
});

describe("a template is refused, with its place", () => {
  let shop: Shop;
  beforeAll(async () => void (shop = await Shop.open({ service: { fields: FIELDS } })));

  test.each([
    [
      "Hello\n  {{customer.firstname}}",
      "Line 2, column 5: there is no variable {{customer.firstname}} here. Did you mean {{customer.firstName}}?",
    ],
    ["{{answers.risk}}", "no variable {{answers.risk}}"],
    ["{{name}}", "no variable {{name}}"],
    ["a\n{{#if booking.notes}}\nb", "Line 2: {{#if}} is never closed with {{/if}}."],
    ["{{#if booking.notes}}{{/each}}", "Line 1: {{#if}} is never closed"],
    ["a\n\n{{/if}}", "Line 3: {{/if}} closes nothing."],
    ["a\n{{customer.name", "Line 2: a {{ is not closed"],
    ["{{{customer.name}}}", "write a variable as {{name}}"],
    ["{{&customer.name}}", "write a variable as {{name}}"],
    ["{{lookup customer 'name'}}", "write a variable as {{name}}"],
    ["{{customer.name.constructor}}", "no variable"],
    ["{{this}}", "no variable"],
    ["{{@root.customer.name}}", "no variable"],
    ["{{#each resources}}{{../name}}{{/each}}", "no variable"],
    ["{{#with customer}}{{/with}}", "{{#with}} is unknown"],
    ["{{#if (log 1)}}{{/if}}", "expected the name of a variable"],
    ["{{#each resources as |one|}}{{/each}}", "takes one variable"],
    ["{{#each resources}}{{#each resources}}{{/each}}{{/each}}", "not inside another list"],
    ["{{> other}}", "only variables and blocks"],
    [`${"{{#if details}}".repeat(6)}${"{{/if}}".repeat(6)}`, "at most 5 deep"],
  ])("%j", async (body, message) => {
    const { error } = await shop.api.patch(pathOf("SMS"), { body });
    expect(error.details).toEqual([{ field: "body", message: expect.stringContaining(message) }]);
  });

  test("by who reads it, and by paragraph in an email", async () => {
    expect((await shop.api.patch(pathOf("SMS", "STAFF"), { body: "{{answers.risk}}" })).outcome).toBe("200");
    const { error } = await shop.api.patch(pathOf("EMAIL", "ATTENDEE"), { body: "<p>Hi</p><p>{{links.manage}}</p>" });
    expect(error.details[0]?.message).toMatch(/^Line 2, .* no variable \{\{links\.manage\}\}/);
    expect((await shop.api.get(pathOf("SMS", "ATTENDEE"))).outcome).toBe("400 channel");
  });
});

test("every built-in template passes the checks of a merchant's", async () => {
  for (const event of [...NOTIFICATIONS, "INVITATION"] as const) {
    for (const recipient of recipientsOf(event)) {
      for (const channel of templateChannelsOf(event, recipient)) {
        for (const language of LANGUAGES) {
          const { subject, body } = builtInTemplate({ event, recipient, channel, language });
          expect(() => checkTemplate("body", subject + body, variablesFor(recipient, []))).not.toThrow();
        }
      }
    }
  }
});

test("a merchant's HTML is cleaned, and a customer's text stays text wherever a template puts it", async () => {
  const shop = await Shop.open();
  const body = `<script>x()</script><p onclick="x()" style="color:red">{{booking.notes}}<img src=x></p><a href="javascript:x()">a</a><a href={{booking.notes}}>b</a><a href="{{details}}">c</a>`;
  const saved = await shop.api.change<MessageTemplate>(pathOf(), { subject: "{{booking.notes}}", body });
  expect(saved.body).toBe(
    '<p>{{booking.notes}}</p>\n<a>a</a><a href="{{booking.notes}}">b</a><a href="{{details}}">c</a>',
  );

  const notes = `javascript:x() <b>{{links.manage}}</b>"\r\nBcc: a@b.test`;
  const { contact } = await shop.booked("10:00", { notes });
  const [mail] = await outside.mailTo(contact!.email!);
  expect([mail?.subject, mail?.recipients]).toEqual([notes.replace("\r\n", " "), [contact!.email]]);
  expect(mail?.html).toContain('javascript:x() &lt;b&gt;{{links.manage}}&lt;/b&gt;"<br />Bcc: a@b.test');
  expect(mail?.html).not.toMatch(/href="(?:javascript|<)|<b>/);
});

test("a draft can be previewed and sent as a test without being saved", async () => {
  const [shop, to] = [await Shop.open(), newEmail()];
  const draft = { subject: "For {{customer.name}}" };
  const preview = await shop.api.create<Preview>(`${pathOf()}/preview`, draft);
  expect([preview.subject, preview.text]).toEqual([
    "For Pat Holm",
    expect.stringContaining("When: Wednesday 2 June 2027, 10:00–11:00 (Copenhagen time)"),
  ]);
  await shop.api.create(`${pathOf()}/test`, { ...draft, to });
  expect((await outside.mailTo(to)).map(({ subject }) => subject)).toEqual([preview.subject]);
  expect(await shop.api.read(pathOf())).toMatchObject({ source: "BUILT_IN" });
  expect((await shop.api.post(`${pathOf()}/test`, { to: "nobody" })).outcome).toBe("400 to");
  expect((await shop.api.post(`${pathOf("SMS")}/test`, { to: newPhone() })).outcome).toBe("409 MESSAGE_CANNOT_BE_SENT");
});
