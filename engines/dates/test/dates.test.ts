import { Calendar, DateTime, ENGLISH } from "@site/dates";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const calendarIn = (zone, locales = [], order = null) => new Calendar({ zone, locales, order });
const utc = calendarIn("UTC");
const paris = calendarIn("Europe/Paris");
const seeded = { seed: 1, numRuns: 200 };
const moments = fc.integer({ min: 0, max: 2 ** 31 - 1 }).map((seconds) => seconds * 1000);

describe("reading", () => {
  test.each([
    ["2020/11/5", "2020-11-05T00:00:00+01:00"],
    ["24-05-2015 9:05", "2015-05-24T09:05:00+02:00"],
    ["March 3rd, 2021 at 12:15 am", "2021-03-03T00:15:00+01:00"],
    ["Tue, 10 Jun 2003 04:00:00 GMT", "2003-06-10T04:00:00+00:00"],
    ["2019-01-02 03:04 +0530", "2019-01-02T03:04:00+05:30"],
    ["20240229T1830", "2024-02-29T18:30:00+01:00"],
    ["2024年3月1日", "2024-03-01T00:00:00+01:00"],
  ])("%s", (written, iso) => {
    expect(paris.read(written).date.isoformat()).toBe(iso);
  });

  test.each(["", "soon", "2023-02-29", "2020-01-01 25:00", "31/31/2020"])("refuses %j", (written) => {
    expect(utc.read(written)).toBeUndefined();
  });

  test("says when day and month could be swapped, unless it was told the order", () => {
    expect(utc.read("01/02/2024")).toMatchObject({ date: { month: 1, day: 2 }, ambiguous: true });
    expect(calendarIn("UTC", [], "DMY").read("01/02/2024")).toMatchObject({ date: { month: 2 }, ambiguous: false });
  });

  test("reads back what was printed", () => {
    const formats = fc.constantFrom("%Y-%m-%dT%H:%M:%S%z", "%a, %d %b %Y %H:%M:%S %z", "%B %-d, %Y %I:%M:%S %p %z");
    const zones = fc.constantFrom("UTC", "America/St_Johns", "Asia/Kathmandu", "Europe/Paris");
    const property = fc.property(moments, formats, zones, (moment, format, zone) => {
      const printed = new DateTime(moment, utc.zone(zone), ENGLISH).strftime(format);
      expect(paris.read(printed).date.timestamp() * 1000).toBe(moment);
    });
    fc.assert(property, seeded);
  });

  test("gives a real date or none, for any text", () => {
    const bits = fc.constantFrom("2020", "02", "30", "7", "99", "-", "/", ":", " ", "T", "+", "May", "pm", "Z", ".");
    const property = fc.property(fc.array(bits, { maxLength: 10 }), (parts) => {
      const date = paris.read(parts.join(""))?.date;
      return !date || Number.isFinite(date.timestamp());
    });
    fc.assert(property, { ...seeded, numRuns: 2000 });
  });
});

describe("printing", () => {
  // As Python prints them.
  test.each([
    ["%a %d %B %Y", "Sun 03 January 2021"],
    ["%-d/%-m/%y %I:%M %p", "3/1/21 03:04 PM"],
    ["%j %U %W %G-%V-%u %w", "003 01 00 2020-53-7 0"],
    ["%Z %z %%", "CET +0100 %"],
  ])("%s", (format, printed) => {
    expect(paris.read("2021-01-03 15:04").date.strftime(format)).toBe(printed);
  });

  test("takes the locale of the calendar, or of the format", () => {
    const french = calendarIn("UTC", ["nosuch", "fr_FR.UTF-8"]);
    const { date } = french.read("15 août 2021");
    expect([french.print(date, "%A %B"), french.print(date, ["C", "%A"])]).toEqual(["dimanche août", "Sunday"]);
  });
});

describe("zones", () => {
  test("show the clock that Intl shows", () => {
    const zones = fc.constantFrom("America/New_York", "Australia/Lord_Howe", "Africa/Casablanca");
    const property = fc.property(moments, zones, (moment, timeZone) => {
      const date = new DateTime(moment, utc.zone(timeZone), ENGLISH);
      expect(date.strftime("%Y-%m-%d %H:%M:%S")).toBe(new Date(moment).toLocaleString("sv", { timeZone }));
    });
    fc.assert(property, seeded);
  });

  test("refuse an unknown name", () => {
    expect(() => calendarIn("Europe/Atlantis")).toThrow(RangeError);
  });
});
