import { PREVIEW_ORIGIN, PreviewServer } from "@site/preview";
import { expect, onTestFinished, test } from "vitest";

async function serving(resource) {
  const server = new PreviewServer(async () => ({ kind: "body", status: 200, faults: [], ...resource }));
  onTestFinished(() => server.close());
  return server.listen(0, "127.0.0.1");
}

test("a page gets the server's address, live reload, and its faults as text", async () => {
  const address = await serving({
    path: "a.html",
    body: `<a href="${PREVIEW_ORIGIN}/b">`,
    faults: [{ message: "<oops>" }],
  });
  const response = await fetch(address);
  expect(response.status).toBe(500);
  expect(await response.text()).toMatch(new RegExp(`client.js.*<a href="${address}b">.*&lt;oops&gt;`, "s"));
});

test("a range of bytes is served with the file's type", async () => {
  const response = await fetch(await serving({ path: "a.MP3", body: Buffer.from("01234") }), {
    headers: { Range: "bytes=1-2" },
  });
  expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
    206,
    "audio/mpeg",
    "12",
  ]);
});
