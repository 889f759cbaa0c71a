// Builds a blog of generated photographs, cold and again, beside Hugo making the same copies.
// Run after a build: node test/bench/images.mjs [photographs].
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import sharp from "sharp";

const COUNT = Number(process.argv[2] ?? 200);
const SIZE = { width: 2400, height: 1600 };
const WIDTHS = [480, 800, 1200, 1600];
const QUALITY = 75;
const REPEATS = 5;
const MOST_ADDED_SECONDS = 0.2;
const CLI = fileURLToPath(new URL("../../core/bin/site.js", import.meta.url));

const HUGO_PICTURE = `{{ $picture := resources.Get .Destination -}}
<img src="{{ $picture.RelPermalink }}" srcset="{{ range slice ${WIDTHS.join(" ")} -}}
{{ ($picture.Resize (printf "%dx webp q${QUALITY}" .)).RelPermalink }} {{ . }}w, {{ end }}">`;

/** Seeded noise, enlarged to the size of a photograph. `detail` is its width before that. */
function noise(seed, detail) {
  const raw = { width: detail, height: Math.round((detail * SIZE.height) / SIZE.width), channels: 3 };
  let state = seed + 1;
  const pixels = new Uint8Array(raw.width * raw.height * 3).map(() => {
    state = (state * 48271) % 2147483647;
    return state >> 8;
  });
  return sharp(pixels, { raw }).resize(SIZE);
}

/** Broad shapes with fine grain, which compress about as a photograph does. */
async function photographs() {
  const grain = await noise(0, 600).greyscale().linear(0.25, 96).toColourspace("srgb").raw().toBuffer();
  const layer = { input: grain, raw: { ...SIZE, channels: grain.length / SIZE.width / SIZE.height }, blend: "overlay" };
  const make = (_, index) => noise(index, 24).composite([layer]).jpeg({ quality: 90 }).toBuffer();
  return Promise.all(Array.from({ length: COUNT }, make));
}

function write(folder, files) {
  for (const [name, body] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), body);
  }
}

/** Seconds on the clock, and of the processors. */
function time(folder, ...command) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, LC_ALL: "C" } };
  const { status, stderr } = spawnSync("bash", ["-c", script, "bash", ...command], options);
  if (status !== 0) throw new Error(stderr);
  const [wall, user, system] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { wall, cpu: user + system };
}

function medianOf(run) {
  const times = Array.from({ length: REPEATS }, run);
  const middle = (key) => times.map((each) => each[key]).sort((a, b) => a - b)[REPEATS >> 1];
  return { wall: middle("wall"), cpu: middle("cpu") };
}

function measure(name, folder, output, ...command) {
  const cold = time(folder, ...command);
  const again = medianOf(() => time(folder, ...command));
  const copies = readdirSync(path.join(folder, output), { recursive: true }).filter((file) => file.endsWith(".webp"));
  const bytes = copies.reduce((sum, file) => sum + statSync(path.join(folder, output, file)).size, 0);
  const show = ({ wall, cpu }) => `${wall.toFixed(2)} s (${cpu.toFixed(2)} s of CPU)`;
  console.log(
    `${name}: cold ${show(cold)}, again ${show(again)}; ${copies.length} copies, ${(bytes / 1e6).toFixed(1)} MB`,
  );
  return { cold, again };
}

const scratch = mkdtempSync(path.join(tmpdir(), "site-bench-"));
try {
  const [plain, own, hugo] = ["plain", "own", "hugo"].map((name) => path.join(scratch, name));
  for (const [index, photograph] of (await photographs()).entries()) {
    const post = `---\ntitle: Photograph ${index}\ndate: 2020-01-01\n---\n![A photograph](/images/${index}.jpg)\n`;
    for (const folder of [plain, own, hugo]) {
      const pictures = folder === hugo ? "assets" : "content";
      write(folder, { [`content/${index}.md`]: post, [`${pictures}/images/${index}.jpg`]: photograph });
    }
  }
  write(plain, { "site.config.toml": "PLUGINS = []" });
  write(own, { "site.config.toml": `PLUGINS = ["images"]\nIMAGES_WIDTHS = [${WIDTHS}]\nIMAGES_QUALITY = ${QUALITY}` });
  write(hugo, {
    "hugo.toml": 'timeout = "30m"\ndisableKinds = ["taxonomy", "term"]',
    "layouts/single.html": "{{ .Content }}",
    "layouts/list.html": "{{ range .Pages }}{{ .Summary }}{{ end }}",
    "layouts/_markup/render-image.html": HUGO_PICTURE,
  });

  const without = measure("without the plugin", plain, "output", process.execPath, CLI, "build");
  const ours = measure("with the plugin", own, "output", process.execPath, CLI, "build");
  const added = ours.again.wall - without.again.wall;
  console.log(`The plugin adds ${added.toFixed(2)} s when nothing has changed. The most is ${MOST_ADDED_SECONDS} s.`);
  const hasHugo = !spawnSync("hugo", ["version"]).error;
  const theirs = hasHugo ? measure("Hugo", hugo, "public", "hugo", "--quiet") : console.log("Hugo is not installed.");
  if (added > MOST_ADDED_SECONDS || (theirs && ours.cold.wall > theirs.cold.wall)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
