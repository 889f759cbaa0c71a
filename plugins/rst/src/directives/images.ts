import { element, type Node, toClasses, toName } from "../nodes.ts";
import type { Call, Directive } from "../parse/directive.ts";
import { markEscapes, toAddress } from "../parse/escapes.ts";
import { destinationOf } from "../parse/explicit.ts";
import { alignClasses, choiceOption, lengthOption, option } from "./options.ts";

const IMAGE_OPTIONS = ["alt", "width", "height", "scale", "align", "target", "loading", "class", "name"];

function styleOf(call: Call): string {
  const scale = option(call, "scale", /^\d{1,9} *%?$/, "a percentage");
  const scaled = (number: string): string => {
    const value = (Number(number) * Number.parseInt(scale as string, 10)) / 100;
    return Number.isInteger(value) ? value.toFixed(1) : String(value);
  };
  return ["width", "height"]
    .flatMap((side) => {
      const length = lengthOption(call, side);
      return length ? [`${side}: ${scale ? length.replace(/[\d.]+/, scaled) : length};`] : [];
    })
    .join(" ");
}

function imageOf(call: Call, alignment: string[]): Node {
  const { options, definition, at } = call;
  const attributes: Record<string, string> = {
    src: toAddress(markEscapes(call.argument)),
    alt: options.alt ?? definition?.marker ?? "",
  };
  const style = styleOf(call);
  if (style) attributes.style = style;
  if (choiceOption(call, "loading", ["lazy", "link", "embed"]) === "lazy") attributes.loading = "lazy";
  const inline = definition !== undefined;
  const classes = [...toClasses(options.class), ...alignment];
  const image = element("image", [], { attributes, classes, inline, at, name: options.name && toName(options.name) });
  if (!options.target) return image;
  image.inline = true;
  return element("reference", [image], {
    ...destinationOf(markEscapes(options.target)),
    at,
    marker: inline ? undefined : "block",
  });
}

export const imageDirectives: Record<string, Directive> = {
  image: {
    argument: "required",
    options: IMAGE_OPTIONS,
    run: (call) => [imageOf(call, alignClasses(call, ["left", "center", "right", "top", "middle", "bottom"]))],
  },
  figure: {
    argument: "required",
    content: "optional",
    options: [...IMAGE_OPTIONS, "figwidth", "figclass"],
    run(call) {
      const children = [imageOf(call, [])];
      const legend = call.parse();
      const [first] = legend;
      if (first?.type === "paragraph") children.push({ ...first, type: "caption" });
      // An empty comment stands for no caption.
      if (first?.type === "paragraph" || (first?.type === "comment" && !first.text)) legend.shift();
      if (legend.length > 0) children.push(element("legend", legend));
      const width = call.options.figwidth === "image" ? undefined : lengthOption(call, "figwidth");
      const classes = [...toClasses(call.options.figclass), "figure", ...alignClasses(call)];
      return [element("figure", children, { classes, attributes: width ? { style: `width: ${width}` } : undefined })];
    },
  },
};
