/** The words and quotation marks that a page gets in its language. */
export interface Language {
  /** The heading of an admonition, the contents, an abstract or a dedication. */
  label(name: string): string;
  /** The English name of a header field: `auteur` is `author`. */
  field(name: string): string;
  /** Opening and closing double quotes, then single ones. */
  quotes(alternative: boolean): string[];
}

const LABELS = "attention caution danger error hint important note tip warning contents".split(" ");
const FIELDS = ["abstract", "dedication", "author", "authors", "date", "status"];
const KEYS = [...LABELS, ...FIELDS];

/** In the order of `KEYS`. */
const WORDS: Record<string, string> = {
  en: "Attention!|Caution!|!DANGER!|Error|Hint|Important|Note|Tip|Warning|Contents|Abstract|Dedication|author|authors|date|status",
  af: "Aandag!|Wees versigtig!|!GEVAAR!|Fout|Wenk|Belangrik|Nota|Tip|Waarskuwing|Inhoud|Opsomming|Opdrag|auteur|auteurs|datum|status",
  ar: "تنبيه|احتیاط|خطر|خطأ|تلميح|مهم|ملاحظة|نصيحة|تحذير|المحتوى|ملخص|إهداء|مؤلف|مؤلفون|تاریخ|الحالة",
  ca: "Atenció!|Compte!|PERILL!|Error|Suggeriment|Important|Nota|Consell|Avís|Contingut|Resum|Dedicatòria|autor|autors|data|estat",
  cs: "Pozor!|Opatrně!|!NEBEZPEČÍ!|Chyba|Rada|Důležité|Poznámka|Tip|Varování|Obsah|Abstrakt|Věnování|autor|autoři|datum|stav",
  da: "Giv agt!|Pas på!|!FARE!|Fejl|Vink|Vigtigt|Bemærk|Tips|Advarsel|Indhold|Resumé|Dedikation|forfatter|forfattere|dato|status",
  de: "Achtung!|Vorsicht!|!GEFAHR!|Fehler|Hinweis|Wichtig|Bemerkung|Tipp|Warnung|Inhalt|Zusammenfassung|Widmung|autor|autoren|datum|status",
  eo: "Atentu!|Zorgu!|DANĜERO!|Eraro|Spuro|Grava|Noto|Helpeto|Averto|Enhavo|Resumo|Dediĉo|aŭtoro|aŭtoroj|dato|stato",
  es: "¡Atención!|¡Precaución!|¡PELIGRO!|Error|Sugerencia|Importante|Nota|Consejo|Advertencia|Contenido|Resumen|Dedicatoria|autor|autores|fecha|estado",
  fa: "توجه!|احتیاط!|خطر!|خطا|راهنما|مهم|یادداشت|نکته|اخطار|محتوا|چکیده|تخصیص|نویسنده|نویسندگان|تاریخ|وضعیت",
  fi: "Huomio!|Varo!|!VAARA!|Virhe|Vihje|Tärkeää|Huomautus|Neuvo|Varoitus|Sisällys|Tiivistelmä|Omistuskirjoitus|tekijä|tekijät|päiväys|tila",
  fr: "Attention!|Avertissement!|!DANGER!|Erreur|Indication|Important|Note|Astuce|Avis|Sommaire|Résumé|Dédicace|auteur|auteurs|date|statut",
  gl: "Atención!|Advertencia!|PERIGO!|Erro|Consello|Importante|Nota|Suxestión|Aviso|Contido|Abstract|Dedicatoria|autor|autores|data|estado",
  he: "תשומת לב|זהירות|סכנה|שגיאה|רמז|חשוב|הערה|טיפ|אזהרה|תוכן|תקציר|הקדשה|מחבר|מחברי|תאריך|סטטוס",
  it: "Attenzione!|Cautela!|!PERICOLO!|Errore|Suggerimento|Importante|Nota|Consiglio|Avvertenza|Indice|Riassunto|Dedica|autore|autori|data|status",
  ja: "注目!|注意!|!危険!|エラー|ヒント|重要|備考|通報|警告|目次|概要|献辞|著者||日付|ステータス",
  ko: "집중!|주의!|!위험!|오류|실마리|중요한|비고|팁|경고|목차|요약|헌정|저자|저자들|날짜|상태",
  lt: "Dėmesio!|Atsargiai!|!PAVOJINGA!|Klaida|Užuomina|Svarbu|Pastaba|Patarimas|Įspėjimas|Turinys|Santrauka|Dedikacija|autorius|autoriai|data|būsena",
  lv: "Uzmanību!|Piesardzību!|!BĪSTAMI!|Kļūda|Ieteikums|Svarīgi|Piezīme|Padoms|Brīdinājums|Saturs|Atreferējums|Veltījums|autors|autori|datums|statuss",
  nl: "Attentie!|Let op!|!GEVAAR!|Fout|Hint|Belangrijk|Opmerking|Tip|Waarschuwing|Inhoud|Samenvatting|Toewijding|auteur|auteurs|datum|status",
  pl: "Uwaga!|Ostrożnie!|!Niebezpieczeństwo!|Błąd|Wskazówka|Ważne|Przypis|Rada|Ostrzeżenie|Treść|Streszczenie|Dedykacja|autor|autorzy|data|status",
  pt_br:
    "Atenção!|Cuidado!|PERIGO!|Erro|Sugestão|Importante|Nota|Dica|Aviso|Sumário|Resumo|Dedicatória|autor|autores|data|estado",
  ru: "Внимание!|Осторожно!|ОПАСНО!|Ошибка|Совет|Важно|Примечание|Подсказка|Предупреждение|Содержание|Аннотация|Посвящение|автор|авторы|дата|статус",
  sk: "Pozor!|Opatrne!|!NEBEZPEČENSTVO!|Chyba|Rada|Dôležité|Poznámka|Tip|Varovanie|Obsah|Abstraktne|Venovanie|autor|autori|dátum|stav",
  sv: "Observera!|Akta!|FARA!|Fel|Vink|Viktigt|Notera|Tips|Varning|Innehåll|Sammanfattning|Dedikation||författare|datum|status",
  zh_cn: "注意|小心|危险|错误|提示|重要|注解|技巧|警告|目录|摘要|献辞|作者|作者群|时间|状态",
  zh_tw: "注意！|小心！|！危險！|錯誤|提示|重要|註釋|秘訣|警告|目錄|摘要|題獻",
};

/** The usual four marks, and the alternative four where there are any. */
const QUOTES: Record<string, string> = {
  en: "“|”|‘|’",
  af: "“|”|‘|’|„|”|‚|’",
  ca: "«|»|“|”|“|”|‘|’",
  cs: "„|“|‚|‘|»|«|›|‹",
  da: "»|«|›|‹|„|“|‚|‘",
  de: "„|“|‚|‘|»|«|›|‹",
  eo: "“|”|‘|’",
  es: "«|»|“|”|“|”|‘|’",
  fi: "”|”|’|’|»|»|›|›",
  fr: "«\u00a0|\u00a0»|“|”|«\u202f|\u202f»|“|”",
  gl: "«|»|“|”",
  he: "”|“|»|«|„|”|‚|’",
  it: "«|»|“|”|“|”|‘|’",
  ja: "「|」|『|』",
  ko: "“|”|‘|’",
  lt: "„|“|‚|‘",
  lv: "„|“|‚|‘",
  nl: "“|”|‘|’|„|”|‚|’",
  pl: "„|”|«|»|«|»|‚|’",
  pt_br: "“|”|‘|’",
  pt: "«|»|“|”",
  ru: "«|»|„|“",
  sk: "„|“|‚|‘|»|«|›|‹",
  sv: "”|”|’|’|»|»|›|›",
  zh_cn: "“|”|‘|’",
  zh_tw: "「|」|『|』",
  uk: "«|»|„|“|„|“|‚|‘",
  tr: "“|”|‘|’|«|»|‹|›",
  hu: "„|”|«|»",
};

export function languageOf(code: string): Language {
  const full = code.toLowerCase().replace("-", "_");
  const lookUp = (table: Record<string, string>): string[] =>
    (table[full] ?? table[full.replace(/_.*/, "")] ?? (table.en as string)).split("|");
  const words = lookUp(WORDS);
  const quotes = lookUp(QUOTES);
  const label = (name: string): string => words[KEYS.indexOf(name)] ?? name;
  return {
    label,
    field: (name) => FIELDS.find((field) => label(field).toLowerCase() === name) ?? name,
    quotes: (alternative) => (alternative ? quotes.slice(-4) : quotes.slice(0, 4)),
  };
}
