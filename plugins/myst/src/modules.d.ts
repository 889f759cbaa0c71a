declare module "markdown-it-deflist" {
  export default function deflist(md: import("markdown-it").MarkdownIt): void;
}
