const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?:$|[-_])/i;

export function isRightToLeft(code: string): boolean {
  return RIGHT_TO_LEFT.test(code);
}

/** `pt_BR` and `pt-BR` both become `pt-br`. */
export function languageTag(code: string): string {
  return code.replaceAll("_", "-").toLowerCase();
}

/** `pt` for `pt_BR.UTF-8`. */
export function baseLanguage(code: string): string {
  return code.toLowerCase().replace(/[^a-z].*/s, "");
}

/** The locale for `Intl`. For a code that it does not know, that is English and never the machine's own. */
export function intlLocale(code: string): string {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(languageTag(code))[0] ?? "en";
  } catch {
    return "en";
  }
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
