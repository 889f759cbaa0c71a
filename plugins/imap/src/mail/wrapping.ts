/** No client wraps its text narrower than this. Most wrap at 72 to 78 columns. */
const NARROWEST_WRAP = 60;
/** Enough letters to know a line by. */
const OPENING = 16;

/** The two parts of a mail spell links and emphasis with different signs, around the same letters. */
function letters(line: string): string {
  return line.replace(/[^\p{L}\p{N}]+/gu, "") || line.replace(/\s+/g, "");
}

function isFull(line: string, next: string): boolean {
  const [word = ""] = next.trim().split(" ", 1);
  return word !== "" && line.length + 1 + word.length > NARROWEST_WRAP;
}

/**
 * Whether a client cut lines of the text part that are whole in the HTML part, as Gmail's does.
 * The sign is a full line of text that is only the start of a line of the HTML.
 */
export function isHardWrapped(textLines: string[], htmlLines: string[]): boolean {
  const inText = new Set(textLines.map(letters));
  const missing = htmlLines.filter((line) => line.length > NARROWEST_WRAP).map(letters);
  const openings = new Set<string>();
  for (const line of missing.filter((line) => !inText.has(line))) {
    for (let length = 1; length <= OPENING; length++) openings.add(line.slice(0, length));
  }
  return textLines.some(
    (line, at) => isFull(line, textLines[at + 1] ?? "") && openings.has(letters(line).slice(0, OPENING)),
  );
}
