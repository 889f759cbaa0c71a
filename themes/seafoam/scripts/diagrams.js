/** Draws a page's Mermaid diagrams in the theme's colours. Mermaid is large, so it loads when one comes near. */
(() => {
  const library = new URL("mermaid.js", document.currentScript.src);
  const marked = document.querySelectorAll(".prose :is(pre.mermaid, div.mermaid, code.mermaid, code.language-mermaid)");
  const blocks = new Set([...marked].map((element) => element.closest("pre") ?? element));
  const diagrams = [...blocks].map((block) => ({ shown: block, text: block.textContent }));
  let drawn = 0;

  /** Mermaid cannot read light-dark() or color-mix(), so the browser paints the colour and it is read back. */
  function color(name) {
    const canvas = document.body.appendChild(document.createElement("canvas"));
    const pixel = canvas.getContext("2d");
    canvas.style.color = `var(--${name})`;
    pixel.fillStyle = getComputedStyle(canvas).color;
    canvas.remove();
    pixel.fillRect(0, 0, 1, 1);
    return [...pixel.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }

  function options() {
    const css = (name) => `rgb(${color(name).join(", ")})`;
    const darkMode = color("background").reduce((sum, part) => sum + part) < 384;
    const { fontFamily } = getComputedStyle(document.body);
    const themeVariables = {
      darkMode,
      fontFamily,
      background: css("background"),
      mainBkg: css("tint"),
      nodeBorder: css("accent"),
      actorBkg: css("tint"),
      actorBorder: css("accent"),
      lineColor: css("muted"),
      textColor: css("text"),
      edgeLabelBackground: css("background"),
    };
    const theme = darkMode ? "dark" : "default";
    return { startOnLoad: false, securityLevel: "strict", suppressErrorRendering: true, theme, themeVariables };
  }

  async function draw() {
    mermaid.initialize(options());
    for (const diagram of diagrams) {
      try {
        const { svg } = await mermaid.render(`diagram-${++drawn}`, diagram.text);
        const figure = Object.assign(document.createElement("div"), { className: "mermaid diagram", innerHTML: svg });
        diagram.shown.replaceWith(figure);
        diagram.shown = figure;
      } catch (error) {
        // The diagram's text stays in its place, with the reason below it.
        diagram.shown.dataset.error = error.message;
      }
    }
  }

  function start() {
    draw();
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  }

  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      document.head.append(Object.assign(document.createElement("script"), { src: library, onload: start }));
    },
    { rootMargin: "1000px" },
  );
  for (const block of blocks) observer.observe(block);
})();
