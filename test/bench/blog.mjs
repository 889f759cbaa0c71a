// One made-up blog for each generator, so that all do the same work. Posts are about 4 kB, a third
// with two highlighted code blocks, each with 3 of 200 tags and 1 of 10 categories. Index, tag and
// category lists show 10 summaries a page, and one feed holds 20 posts.
import fs from "node:fs";
import path from "node:path";

const SYLLABLES = "ka lo mi ter sun ra vel os in the an por gu is be dal fe nor wy et".split(" ");
const CODE = {
  python: (a, b, c) =>
    `def ${a}(${b}, limit=10):\n    """Return the ${c}."""\n    seen = {}\n    for i, item in enumerate(${b}):\n        if i > limit:  # ${c}\n            raise ValueError("too many: %d" % i)\n        seen[item.${c}] = i * 2.5\n    return sorted(seen)\n`,
  javascript: (a, b, c) =>
    `export async function ${a}(${b}) {\n  // ${c}\n  const rows = await load('${c}', { limit: 10 });\n  for (const row of rows) {\n    if (row.size > 42) ${b}.push(row.${c});\n  }\n  return ${b};\n}\n`,
  bash: (a, b, c) =>
    `for f in ${a}/*.txt; do\n  # ${c}\n  echo "reading $f" >&2\n  grep -c ${b} "$f" | sort -n\ndone\n`,
};
const MARKS = [...Array(6).fill("_"), "*_*", "**_**", "`_`", "[_](https://example.org/x)"];

function* posts(count) {
  let seed = 7;
  const random = () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32;
  };
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (list) => list[between(0, list.length - 1)];
  const times = (n, make) => Array.from({ length: n }, make);
  const words = times(5000, () => times(pick([1, 1, 2, 2, 3]), () => pick(SYLLABLES)).join(""));
  const some = (n) => times(n, () => pick(words)).join(" ");
  const capital = (text) => text[0].toUpperCase() + text.slice(1);
  const sentence = () => `${capital(some(between(3, 9)))} ${pick(MARKS).replace("_", some(2))} ${some(between(3, 9))}.`;
  const paragraph = () => times(between(4, 7), sentence).join(" ");
  // The nth tag is used 1/n as often as the first.
  let sum = 0;
  const weights = times(200, (_, n) => (sum += 1 / (n + 1)));
  const tag = () => {
    const drawn = random() * sum;
    return `topic${weights.findIndex((weight) => weight >= drawn)}x`;
  };

  for (let i = 0; i < count; i++) {
    const blocks = [paragraph(), paragraph()];
    for (let section = 0; section < 3; section++) {
      blocks.push(`## ${capital(some(3))}`, paragraph(), paragraph());
      const language = pick(Object.keys(CODE));
      if (section === 0) blocks.push(times(4, () => `- ${sentence()}`).join("\n"));
      else if (i % 3 === 0) blocks.push(`\`\`\`${language}\n${CODE[language](some(1), some(1), some(1))}\`\`\``);
    }
    const tags = new Set();
    while (tags.size < 3) tags.add(tag());
    const date = new Date(Date.UTC(2005, 0, 1, 3 * i)).toISOString().slice(0, 19);
    yield {
      slug: `post-${i}`,
      title: `${capital(some(5))} ${i}`,
      date,
      category: `area${between(0, 9)}x`,
      tags: [...tags].sort().join(", "),
      body: `${blocks.join("\n\n")}\n`,
    };
  }
}

const pelicanPost = ({ slug, title, date, category, tags, body }) => [
  `content/${slug}.md`,
  `Title: ${title}\nDate: ${date.replace("T", " ")}\nSlug: ${slug}\nCategory: ${category}\nTags: ${tags}\n\n${body}`,
];
const POST_FILES = {
  ours: pelicanPost,
  pelican: pelicanPost,
  ports: pelicanPost,
  hugo: ({ slug, title, date, category, tags, body }) => [
    `content/posts/${slug}.md`,
    `---\ntitle: ${title}\ndate: ${date}Z\ncategories: [${category}]\ntags: [${tags}]\n---\n${body}`,
  ],
  eleventy: ({ slug, title, date, category, tags, body }) => [
    `posts/${slug}.md`,
    `---\ntitle: ${title}\ndate: ${date}Z\ncategory: ${category}\ntopics: [${tags}]\n---\n${body}`,
  ],
};

/** Writes the blog for one generator: its settings and templates from `fixtures`, and the posts. */
export function writeBlog(folder, generator, count) {
  const copy = (from, to) => fs.cpSync(new URL(`fixtures/${from}`, import.meta.url), to, { recursive: true });
  copy(generator, folder);
  if (generator === "ports") copy("pelican", folder);
  if (generator === "ports" || generator === "pelican") copy("ours/theme", path.join(folder, "theme"));
  for (const post of posts(count)) {
    const [name, text] = POST_FILES[generator](post);
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}
