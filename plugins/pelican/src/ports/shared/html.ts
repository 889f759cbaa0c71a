import { Parser } from "htmlparser2";

/** The texts between the tags, decoded, with their white space. Scripts and styles are left out. */
export function textsOf(html: string): string[] {
  const texts = [""];
  let isHidden = false;
  const parser = new Parser({
    onopentagname(name) {
      isHidden = name === "script" || name === "style";
      texts.push("");
    },
    onclosetag() {
      isHidden = false;
      texts.push("");
    },
    ontext(text) {
      if (!isHidden) texts[texts.length - 1] += text;
    },
  });
  parser.end(html);
  return texts;
}
