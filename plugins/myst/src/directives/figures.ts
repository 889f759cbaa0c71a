import type { Token } from "markdown-it";
import type { Target } from "../document.ts";
import { type Attributes, block, classes, inline, setAttributes, siblings, span, text, token } from "../tokens.ts";
import { alignment, type Call, common, type Directives, referable, warn } from "./directive.ts";

const IMAGE_OPTIONS = "alt width height scale align target title loading";

/** The attributes `width` and `height` take pixels, and `width` a percentage; any other size needs a style. */
function size({ options }: Call): Attributes {
  const scale = Number.parseFloat(options.scale ?? "") / 100;
  const attributes: Attributes = {};
  const styles: string[] = [];
  for (const side of ["width", "height"]) {
    const [, number, unit = ""] = /^([\d.]+) ?([a-z]*|%)$/i.exec(options[side] ?? "") ?? [];
    if (!number) continue;
    const length = `${Number((Number(number) * (scale || 1)).toFixed(2))}${unit}`;
    if (/^(?:px|%|)$/.test(unit)) attributes[side] = length;
    else styles.push(`${side}:${length}`);
  }
  if (scale && !options.width && !options.height) styles.push(`zoom:${scale}`);
  return { ...attributes, style: styles.join(";") || undefined };
}

/** An address as Markdown would write it, or nothing for one that it refuses, such as a script. */
function address(call: Call, written: string): string | undefined {
  const { md } = call.document.reading;
  if (written && md.validateLink(written)) return md.normalizeLink(written);
  warn(call, written ? `cannot use the address "${written}"` : "has no address", "Give a path or a URL.");
  return undefined;
}

function image(call: Call, attributes: Attributes): Token[] {
  const { alt = "", title, target, loading } = call.options;
  const src = address(call, call.argument);
  if (!src) return [];
  const picture = Object.assign(token("image", alt), { tag: "img", children: [text(alt)] });
  setAttributes(picture, { src, alt, title, loading, ...attributes, ...size(call) });
  const href = target && address(call, target);
  return [inline(href ? span("a", { href }, [picture]) : [picture])];
}

/** The first paragraph is the caption, and the rest a legend. */
function figure(call: Call, content: Token[], body: Token[][], className = call.options.figclass): Token[] {
  const caption = body[0]?.[0]?.type === "paragraph_open" ? body[0] : undefined;
  const legend = body.slice(caption ? 1 : 0).flat();
  const { figwidth = "" } = call.options;
  const width = /^[\d.]+([a-z]*|%)$/i.exec(figwidth);
  const attributes = {
    id: common(call).id,
    class: classes("numbered", className, alignment(call)),
    style: width ? `width:${figwidth}${width[1] ? "" : "px"}` : undefined,
  };
  const element = block("figure", attributes, [
    ...content,
    ...(caption ? block("figcaption", {}, caption) : []),
    ...(legend.length > 0 ? block("div", { class: "legend" }, legend) : []),
  ]);
  return referable(call, element, caption?.[1], "Figure");
}

/** A table or a listing, below its caption. */
export function captioned(call: Call, kind: Target["kind"], caption: string | undefined, content: Token[]): Token[] {
  const words = caption ? inline([], caption) : undefined;
  const heading = words ? block("figcaption", {}, block("p", {}, [words])) : [];
  const attributes = { id: common(call).id, class: classes("numbered", call.options.class) };
  return referable(call, block("figure", attributes, [...heading, ...content]), words, kind);
}

export const figures: Directives = {
  image: {
    options: IMAGE_OPTIONS,
    run(call) {
      const attributes = { id: common(call).id, class: classes(alignment(call), call.options.class) };
      return [...image(call, attributes), ...call.blocks()];
    },
  },
  figure: {
    options: `${IMAGE_OPTIONS} figwidth figclass`,
    run: (call) => figure(call, image(call, { class: call.options.class }), siblings(call.blocks())),
  },
  "figure-md": {
    options: "align figwidth",
    run(call) {
      const [picture = [], ...body] = siblings(call.blocks());
      const named = { ...call, options: { name: call.argument, ...call.options } };
      return figure(named, picture, body, call.options.class);
    },
  },
  iframe: {
    options: "width height align title",
    run(call) {
      const { title = call.argument } = call.options;
      const src = address(call, call.argument);
      const frame = src ? block("iframe", { src, title, loading: "lazy", allowfullscreen: "", ...size(call) }, []) : [];
      return figure(call, frame, siblings(call.blocks()), call.options.class);
    },
  },
};
