import { Document, isSeq } from "yaml";

export function yamlHeader(fields: Record<string, unknown>): string {
  const document = new Document(fields);
  for (const key of ["tags", "authors"]) {
    const list = document.get(key);
    if (isSeq(list)) list.flow = true;
  }
  return `---\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`;
}
