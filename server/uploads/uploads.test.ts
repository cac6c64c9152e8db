import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { MEGABYTE } from "@/lib/uploads";
import { db } from "@/server/platform/database";
import { type Api, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { bytesOf, PDF, PNG } from "@/test/support/files";
import { setTime, Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";
import { forgetUnusedUploads, publicPicture } from "./uploads";

const fields = [
  { key: "file", type: "FILE", label: "File" },
  { key: "image", type: "IMAGE", label: "Image" },
];
const SVG = '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';

const uploaded = async (shop: Shop, ...file: Parameters<Api["upload"]>) =>
  (await succeeded(shop.api.upload(...file))).id;

test("the type is read from the bytes, whatever the name says", async () => {
  const { api } = await Shop.open();
  const typeOf = async (...file: Parameters<Api["upload"]>) => {
    const { data, outcome } = await api.upload(...file);
    return data?.contentType ?? outcome;
  };
  expect(await typeOf("scan.jpg", PDF)).toBe("application/pdf");
  expect(await typeOf("Liste.CSV", bytesOf("navn;by\r\nSøren;Århus", "latin1"))).toBe("text/plain");
  expect(await typeOf("notes.txt", bytesOf("\ufeffhej", "utf16le"))).toBe("text/plain");
  expect(await typeOf("logo.svg", bytesOf(`\ufeff${SVG}`), "PICTURE")).toBe("image/svg+xml");
  expect(await typeOf("photo.png", bytesOf("<html><script>alert(1)</script>"))).toBe("415 UNSUPPORTED_MEDIA_TYPE");
  expect(await typeOf("setup.pdf", bytesOf("MZ\0\0\0\0"))).toBe("415 UNSUPPORTED_MEDIA_TYPE");
  expect(await typeOf("drawing.svg", bytesOf(SVG))).toBe("415 UNSUPPORTED_MEDIA_TYPE");
  expect(await typeOf("logo.png", PDF, "PICTURE")).toBe("415 UNSUPPORTED_MEDIA_TYPE");
  expect(await typeOf("empty.txt", bytesOf(""))).toBe("400");
});

test("a file of the largest size is taken, and one byte more is not", async () => {
  const { api } = await Shop.open();
  const ofSize = (size: number) => new Uint8Array(Buffer.concat([PNG], size));
  expect((await api.upload("a.png", ofSize(10 * MEGABYTE))).outcome).toBe("201");
  expect((await api.upload("a.png", ofSize(10 * MEGABYTE + 1))).outcome).toBe("413 PAYLOAD_TOO_LARGE");
  expect((await api.upload("a.png", ofSize(MEGABYTE + 1), "PICTURE")).outcome).toBe("413 PAYLOAD_TOO_LARGE");
});

test("a file comes back whole, as an attachment that can run nothing, under a name that stays text", async () => {
  const shop = await Shop.open();
  const { text, headers } = await shop.api.get(`/uploads/${await uploaded(shop, '../Løn "maj"; x=\'.pdf', PDF)}`);
  expect(bytesOf(text)).toEqual(PDF);
  expect(headers.get("content-disposition")).toBe(
    "attachment; filename*=UTF-8''.._L%C3%B8n%20%22maj%22%3B%20x%3D%27.pdf",
  );
  expect(headers.get("content-security-policy")).toMatch(/^sandbox; default-src 'none'/);
});

test("a customer's file is for their own link and for those who may see the booking", async () => {
  const shop = await Shop.open({ service: { fields } });
  const visitor = await Visitor.of(shop);
  const { id: fileId } = await succeeded(
    browse("portal.upload", { portalId: visitor.portalId, name: "a.pdf" }, {}, PDF),
  );
  expect((await visitor.book("10:00", { answers: { image: fileId } })).outcome).toBe("400 answers.image");
  const token = await visitor.booked("10:00", { answers: { file: fileId } });

  const stranger = visitor.another();
  expect((await stranger.book("11:00", { answers: { file: fileId } })).outcome).toBe("400 answers.file");
  const withKey = async (...scopes: Parameters<Shop["apiWith"]>[0]) =>
    (await (await shop.apiWith(scopes)).get(`/uploads/${fileId}`)).status;
  expect([
    (await browse("manage.file", { token, fileId })).status,
    (await browse("manage.file", { token: await stranger.booked("11:00"), fileId })).status,
    await withKey("uploads:read", "bookings:read"),
    await withKey("uploads:read", "customers:read"),
  ]).toEqual([200, 404, 200, 404]);
  await expect(publicPicture(fileId)).rejects.toMatchObject({ code: "UPLOAD_NOT_FOUND" });
  expect((await shop.api.patch(`/portals/${visitor.portalId}`, { logoId: fileId })).outcome).toBe(
    "404 UPLOAD_NOT_FOUND",
  );
});

test("a portal that asks for no file takes none", async () => {
  const { portalId } = await Visitor.of(await Shop.open());
  expect((await browse("portal.upload", { portalId, name: "a.png" })).outcome).toBe("400 portalId");
});

test("a file that is replaced goes at once, and one that nothing uses after a day", async () => {
  const shop = await Shop.open({ service: { fields } });
  const [first, second, unused] = [
    await uploaded(shop, "1.png"),
    await uploaded(shop, "2.png"),
    await uploaded(shop, "3.png"),
  ];
  const logoId = await uploaded(shop, "logo.png", PNG, "PICTURE");
  await Visitor.of(shop, { logoId });
  const { id } = await shop.booked("10:00", { answers: { image: first } });
  const { answers } = await shop.api.change<Booking>(`/bookings/${id}`, { answers: { image: second } });
  expect(answers[0]?.value).toEqual({ id: second, name: "2.png", size: PNG.length });

  const statuses = async () => {
    await forgetUnusedUploads();
    return Promise.all(
      [first, second, unused, logoId].map(async (one) => (await shop.api.get(`/uploads/${one}`)).status),
    );
  };
  expect(await statuses()).toEqual([404, 200, 200, 200]);
  setTime("2027-06-02T06:01Z");
  expect(await statuses()).toEqual([404, 200, 404, 200]);
});

test("when unused files fill their room, the oldest gives way to a new one", async () => {
  const shop = await Shop.open();
  const oldest = await uploaded(shop, "a.pdf", PDF);
  setTime("2027-06-01T07:00Z");
  const large = await uploaded(shop, "b.pdf", PDF);
  await db().upload.update({ where: { id: large }, data: { size: 500 * MEGABYTE - PDF.length } });
  const ids = [oldest, large, await uploaded(shop, "c.pdf", PDF)];
  expect(await Promise.all(ids.map((id) => db().upload.count({ where: { id } })))).toEqual([0, 1, 1]);
});
