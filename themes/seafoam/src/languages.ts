const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|ur|yi)(?:$|[-_])/i;

export function isRightToLeft(code: string): boolean {
  return RIGHT_TO_LEFT.test(code);
}

/** What a language calls itself, since that is what its readers look for. An unknown code stays as it is. */
export function languageName(code: string): string {
  const tag = code.replaceAll("_", "-");
  try {
    return new Intl.DisplayNames([tag, "en"], { type: "language" }).of(tag) ?? code;
  } catch {
    return code;
  }
}
