import { seenWith } from "../escaping.ts";
import { type Callable, define, type Invocation } from "../python/calls.ts";
import { dictOf, equals } from "../python/comparing.ts";
import { percentFormat } from "../python/formatting.ts";
import { toText } from "../python/printing.ts";
import { Markup } from "../values.ts";

/** What `{% trans %}` or `_()` asks for. Its variables stand in it as `%(name)s`. */
export interface Message {
  text: string;
  plural?: string;
  /** Chooses among the plural forms. */
  count?: number;
  context?: string;
}

/** Gives nothing for a message that it does not know. */
export type Translator = (message: Message) => string | undefined;

/** Old-style themes fill the message in afterwards, so theirs is left alone. */
function fill({ autoescape, keywords }: Invocation, text: string, count: unknown): unknown {
  const template = autoescape ? new Markup(text) : text;
  const given = [...keywords].map(([name, value]): [string, unknown] => [name, seenWith(autoescape, value)]);
  const values = dictOf(count === undefined ? given : [["num", count], ...given]);
  const fillsItself = !text.replace(count === undefined ? /%%/g : /%%|%\(num\)/g, "").includes("%");
  return keywords.size > 0 || fillsItself ? percentFormat(template, values) : template;
}

/** The first of the translators that knows a message gives it. */
export function gettextGlobals(translators: Translator[]): Map<string, Callable> {
  function npgettext(
    this: Invocation,
    context: unknown,
    singular: unknown,
    plural?: unknown,
    count?: unknown,
  ): unknown {
    const message: Message = { text: toText(singular) };
    if (context !== undefined) message.context = toText(context);
    if (plural !== undefined) Object.assign(message, { plural: toText(plural), count: Number(count) });
    let text: string | undefined;
    for (const translate of translators) text ??= translate(message);
    return fill(this, text ?? (equals(count, 1) ? undefined : message.plural) ?? message.text, count);
  }

  function ngettext(this: Invocation, singular: unknown, plural?: unknown, count?: unknown): unknown {
    return npgettext.call(this, undefined, singular, plural, count);
  }

  // Any keyword can be a variable of the message, so these parameters have names that no template uses.
  return define({
    "_(#message, **)": ngettext,
    "gettext(#message, **)": ngettext,
    "ngettext(#singular, #plural, #count, **)": ngettext,
    "pgettext(#context, #message, **)": npgettext,
    "npgettext(#context, #singular, #plural, #count, **)": npgettext,
  });
}
