import { BACK, type Lexer, lex, type Rule, SPACE } from "../lexer.ts";
import { css } from "./css.ts";
import { javascript } from "./javascript.ts";

const TEXT: Rule[] = [
  [/[^<&]+/y, ""],
  [/&#?\w+;/y, "ni"],
  [/<!--[\s\S]*?(?:-->|$)/y, "cm"],
  [/<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)|<![^>]*>?/y, "cp"],
];

const VALUE = /"[^"]*"|'[^']*'|[^\s>]+/.source;

export const html: Lexer = {
  root: [
    [/(?<=<script\b[^<>]{0,500}>)(?:(?!<\/script)[\s\S])+/iy, (code, output) => lex(code, javascript, output)],
    [/(?<=<style\b[^<>]{0,500}>)(?:(?!<\/style)[\s\S])+/iy, (code, output) => lex(code, css, output)],
    ...TEXT,
    [/(<\/?)([\w:.-]+)/y, ["p", "nt"], "tag"],
  ],
  tag: [SPACE, [/\/?>/y, "p", BACK], [new RegExp(`(=)( *)(${VALUE})`, "y"), ["o", "", "s"]], [/[\w:-]+/y, "na"]],
};

export const xml: Lexer = {
  root: [...TEXT, [/<\/?[\w:.-]+/y, "nt", "tag"]],
  tag: [SPACE, [/\/?>/y, "nt", BACK], [new RegExp(`(?<==)(?:${VALUE})`, "y"), "s"], [/[\w:.-]+=?/y, "na"]],
};
