import { buildSite } from "@site/core/testing";
import { mo, po } from "gettext-parser";
import { expect, test } from "vitest";

const POLISH = "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2";
const catalogue = (home, plural = POLISH) => `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=3; plural=${plural};\\n"

msgid "Home"
msgstr "${home}"

msgctxt "verb"
msgid "Home"
msgstr "Wróć"

#, fuzzy
msgid "Tags"
msgstr "Zgadywane"

msgid "Empty"
msgstr ""

msgid "one post"
msgid_plural "%(n)s posts"
msgstr[0] "wpis"
msgstr[1] "%(n)s wpisy"
msgstr[2] "%(n)s wpisów"
`;
const PL = "theme/translations/pl/LC_MESSAGES/messages";

async function index(template, files, settings = {}) {
  const { outputs, warnings } = await buildSite({
    files: { "content/a.md": "Title: A\nDate: 2020-01-01\n\nText", "theme/templates/index.html": template, ...files },
    theme: "theme",
    plugins: ["i18n"],
    settings: { DEFAULT_LANG: "pl", ...settings },
  });
  return [outputs["index.html"], ...warnings.map(({ message }) => message)].join("|");
}

test.each([
  ["po", catalogue("Strona główna")],
  ["mo", mo.compile(po.parse(catalogue("Strona główna")))],
])("a .%s file gives words, contexts and plurals", async (ending, body) => {
  const template = `{{ _("Home") }}, {{ pgettext("verb", "Home") }}, {{ _("Empty") }}, {{ _("constructor") }}\
{% for n in [1, 2, 5, 12, 22] %}, {% trans n=n %}one post{% pluralize %}{{ n }} posts{% endtrans %}{% endfor %}`;
  expect(await index(template, { [`${PL}.${ending}`]: body })).toBe(
    "Strona główna, Wróć, Empty, constructor, wpis, 2 wpisy, 5 wpisów, 12 wpisów, 22 wpisy",
  );
});

test("a fuzzy entry is passed over, and the site's catalogue comes before the theme's", async () => {
  const files = { [`${PL}.po`]: catalogue("Motyw"), "translations/pl/LC_MESSAGES/messages.po": catalogue("Moja") };
  expect(await index('{{ _("Tags") }} {{ _("Home") }}', files)).toBe("Tags Moja");
});

test.each([
  ["pt-br", "pt_BR"],
  ["pt_BR", "pt"],
  ["nl", "nl_NL"],
  ["cz", "cs"],
])("the language %s is found in the folder %s", async (DEFAULT_LANG, folder) => {
  const files = { [`words/${folder}/LC_MESSAGES/blog.po`]: catalogue("Found") };
  const settings = { DEFAULT_LANG, I18N_GETTEXT_LOCALEDIR: "words", I18N_GETTEXT_DOMAIN: "blog" };
  expect(await index('{{ _("Home") }}', files, settings)).toBe("Found");
});

test("as in Pelican, templates are in the main language unless I18N_TEMPLATES_LANG names another", async () => {
  const files = { [`${PL}.po`]: catalogue("Dom") };
  const home = (settings) => index('{{ _("Home") }}', files, { MARKDOWN_DIALECT: "pelican", ...settings });
  expect(await home({})).toBe("Home");
  expect(await home({ I18N_TEMPLATES_LANG: "en" })).toBe("Dom");
  expect(await home({ I18N_SUBSITES: { de: {} } })).toBe("Home|the templates have no translations into de");
});

test.each([
  ["po", catalogue("Dom", "process.exit()"), /no formula for plurals/],
  ["po", catalogue("Dom", "(n > 1"), /no formula for plurals/],
  ["po", 'msgid "a"\nmsgstring "b"', /cannot be read/],
  ["mo", "not compiled", /cannot be read/],
])("a damaged .%s file is named", async (ending, body, message) => {
  const { faults } = await index("", { [`${PL}.${ending}`]: body }).catch((error) => error);
  expect(faults).toMatchObject([{ file: `${PL}.${ending}`, message: expect.stringMatching(message) }]);
});
