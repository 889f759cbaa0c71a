// Times a cold `site build` of pandoc posts against one pandoc run for each file, and checks that both
// give the same HTML. Usage: node test/bench/pandoc.mjs [POSTS] [SAMPLE]
// With the large bibliography a run for each file takes minutes, so SAMPLE of them are timed and scaled up.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const [posts = 300, sample = 20] = process.argv.slice(2).map(Number);
const CLI = fileURLToPath(new URL("../../core/bin/site.js", import.meta.url));
const ENTRIES = 12_000;
const WORDS = "river stone garden window letter morning harbour engine meadow signal paper winter".split(" ");

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const words = (count, seed) => times(count, (at) => WORDS[(seed + at * at + at) % WORDS.length]).join(" ");

function entry(at) {
  const fields = `author = {Author${at}, One}, title = {${words(6, at)}}, journal = {Journal ${at % 50}}`;
  return `@article{key${at},\n  ${fields},\n  year = ${1950 + (at % 70)},\n  abstract = {${words(50, at)}}\n}\n`;
}

function post(at, cites) {
  const section = (part) => {
    const citation = cites ? ` [@key${(at * 37 + part * 1009) % ENTRIES}, p. ${part + 1}]` : "";
    const text = `${words(60, at + part)} *${words(3, part)}* "quoted" $x^${part}$${citation}.^[A note.]`;
    return `## Part ${part}\n\n${text}\n\n- ${words(5, at)}\n- [a link](https://example.org/${at})\n`;
  };
  return `---\ntitle: Post ${at}\ndate: 2020-01-01\n---\n\n${times(5, section).join("\n")}\n    some code\n`;
}

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function compare(name, { cites, timed, target }) {
  const cwd = mkdtempSync(path.join(tmpdir(), "bench-pandoc-"));
  const write = (file, text) => writeFileSync(path.join(cwd, file), text);
  try {
    const args = ["--mathjax", ...(cites ? ["--citeproc", "--bibliography=all.bib"] : [])];
    mkdirSync(path.join(cwd, "content"));
    for (let at = 0; at < posts; at++) write(`content/${at}.md`, post(at, cites));
    if (cites) write("all.bib", times(ENTRIES, entry).join("\n"));
    write("site.config.json", JSON.stringify({ PATH: "content", PLUGINS: ["pandoc"], PANDOC_ARGS: args }));

    const ours = seconds(() => execFileSync(process.execPath, [CLI, "build", "-q"], { cwd, stdio: "inherit" }));
    const expected = [];
    const alone = seconds(() => {
      for (let at = 0; at < timed; at++) {
        expected.push(execFileSync("pandoc", ["--to=html5", ...args, `content/${at}.md`], { cwd, encoding: "utf8" }));
      }
    });
    const page = (at) => readFileSync(path.join(cwd, `output/post-${at}.html`), "utf8");
    const same = expected.filter((html, at) => page(at).includes(html.trimEnd())).length;
    const theirs = (alone * posts) / timed;
    console.log(
      `${name}: site ${ours.toFixed(1)} s, a run for each file ${theirs.toFixed(1)} s (${timed} timed): ` +
        `${(theirs / ours).toFixed(1)} times faster (target ${target}); same HTML in ${same} of ${timed}`,
    );
    if (same < timed || theirs / ours < target) process.exitCode = 1;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const megabytes = (times(ENTRIES, entry).join("\n").length / 1e6).toFixed(1);
compare(`${posts} posts`, { cites: false, timed: posts, target: 5 });
compare(`${posts} posts and a ${megabytes} MB bibliography`, {
  cites: true,
  timed: Math.min(posts, sample),
  target: 15,
});
