export { parseJson, parseToml, parseYaml } from "./data.ts";
export { feedToXml } from "./feed-xml.ts";
export { splitHtmlDocument } from "./html-document.ts";
