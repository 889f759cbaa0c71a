import type { Token } from "markdown-it";
import { attribution } from "../directives/boxes.ts";
import type { Document } from "../document.ts";
import { attribute, block, idOf, inline, relevel, setAttributes, takeAttribute } from "../tokens.ts";

const LIST_STYLES = new Map([
  ["decimal", "1"],
  ["lower-alpha", "a"],
  ["upper-alpha", "A"],
  ["lower-roman", "i"],
  ["upper-roman", "I"],
]);

function takesAttributes(token: Token): boolean {
  return token.tag !== "" && token.nesting >= 0 && !token.hidden && token.type !== "myst_footnote_open";
}

/** Gives each `(label)=` and line of `{attributes}` to the block that follows it. */
export function attachMarkers(tokens: Token[], document: Document): Token[] {
  const result: Token[] = [];
  let markers: Token[] = [];

  /** An element has one id. Further labels, and those with no element, get an anchor of their own. */
  function attach(element: Token | undefined): void {
    for (const marker of markers) {
      const id = marker.type === "myst_target" ? idOf(marker.content) : takeAttribute(marker, "id");
      if (element && marker.attrs) setAttributes(element, Object.fromEntries(marker.attrs));
      if (!id) continue;
      if (element && !attribute(element, "id")) element.attrSet("id", id);
      else {
        const anchor = block("span", { id }, []);
        anchor[0].meta = { labels: element };
        document.locate(anchor[0], document.originOf(marker));
        result.push(...anchor);
      }
    }
    markers = [];
  }

  const authors: Token[][] = [];
  for (const token of tokens) {
    if (token.type === "myst_target" || token.type === "myst_attributes") {
      markers.push(token);
      continue;
    }
    if (markers.length > 0) attach(takesAttributes(token) ? token : undefined);
    if (token.type === "blockquote_open") {
      const author = takeAttribute(token, "attribution");
      authors.push(author ? attribution(document.locate(inline([], author), document.originOf(token))) : []);
    } else if (token.type === "blockquote_close") result.push(...(authors.pop() ?? []));
    else if (token.type === "ordered_list_open" && LIST_STYLES.has(attribute(token, "style") ?? "")) {
      setAttributes(token, { type: LIST_STYLES.get(takeAttribute(token, "style") ?? "") });
    }
    result.push(token);
  }
  attach(undefined);
  return relevel(result);
}
