/** The script that brings MathJax into a page, set up by `MATH_JAX`. */

const SOURCE = "https://cdnjs.cloudflare.com/ajax/libs/mathjax/2.7.9/MathJax.js?config=TeX-AMS-MML_HTMLorMML";
const FONTS: Record<string, string> = { sanserif: "SansSerif", typewriter: "Typewriter", fraktur: "Fraktur" };

/** In the terms of MathJax 2. */
function configuration(given: Record<string, unknown>): Record<string, unknown> {
  const { align, indent = "0em", color = "inherit", latex_preview = "TeX", message_style = "normal" } = given;
  const font = FONTS[String(given.mathjax_font).toLowerCase()];
  const extensions = Array.isArray(given.tex_extensions) ? given.tex_extensions : [];
  return {
    displayAlign: align === "left" || align === "right" ? align : "center",
    displayIndent: indent,
    showMathMenu: given.show_menu !== false,
    messageStyle: String(message_style ?? "none").toLowerCase(),
    TeX: {
      extensions: ["AMSmath.js", "AMSsymbols.js", "noErrors.js", "noUndefined.js", ...extensions],
      equationNumbers: { autoNumber: given.equation_numbering ?? "none" },
    },
    tex2jax: {
      inlineMath: [["\\(", "\\)"]],
      processEscapes: given.process_escapes !== false,
      preview: /^tex$/i.test(String(latex_preview)) ? "TeX" : latex_preview === "none" ? "none" : [latex_preview],
    },
    "HTML-CSS": {
      linebreaks: { automatic: given.linebreak_automatic === true, width: "90% container" },
      styles: {
        ".MathJax_Display, .MathJax .mo, .MathJax .mi, .MathJax .mn": {
          color: `${color} !important`,
          ...(font && { "font-family": `MathJax_${font}, MathJax_Main !important` }),
        },
      },
    },
  };
}

/** A page may hold it many times, once for each summary. The first loads MathJax, when the page is complete. */
export function loaderScript(given: Record<string, unknown>): string {
  const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  // Pelican's plugin wants this address in quotes of its own.
  const source = String(given.source ?? SOURCE).replace(/^['"]|['"]$/g, "");
  const narrow = given.responsive ? Number(given.responsive_break ?? 768) : 0;
  return `if (!window.siteLoadsMathJax) {
  window.siteLoadsMathJax = true;
  addEventListener("DOMContentLoaded", function () {
    document.querySelectorAll(".math[data-tex]").forEach(function (cut) { cut.textContent = cut.dataset.tex; });
    var config = ${json(configuration(given))};
    if (${narrow} > innerWidth) {
      config.displayAlign = "left";
      config.displayIndent = "0em";
      config["HTML-CSS"].linebreaks.automatic = true;
    }
    window.MathJax = window.MathJax || config;
    document.head.appendChild(document.createElement("script")).src = ${json(source)};
  });
}`;
}
