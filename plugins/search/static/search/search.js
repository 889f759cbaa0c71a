/** Brings each search/box.html of a page to life. The index loads when the reader starts to search. */
// No module, as a page that is opened from the disk would load none, and could not say that it needs a server.
(() => {
  const RESULTS_AT_ONCE = 10;
  const PAUSE_IN_TYPING = 150;
  const LONGEST_STUB = 3;

  /** Pagefind has an index for each language, and opens the one that the page's `lang` names. */
  async function openIndexes(root) {
    const { languages } = await (
      await fetch(new URL("pagefind/pagefind-entry.json", root), { cache: "no-cache" })
    ).json();
    const open = async (lang) => {
      // Instances of one module would share a language's rules, so each language gets a module.
      const { createInstance } = await import(new URL(`pagefind/pagefind.js#${lang}`, root));
      const page = document.documentElement;
      const own = page.lang;
      page.lang = lang;
      const pagefind = createInstance();
      page.lang = own;
      return { lang, pagefind };
    };
    return Promise.all(Object.keys(languages).map(open));
  }

  const folded = (word = "") =>
    word
      .toLowerCase()
      .normalize("NFD")
      .replace(/[^\p{L}\p{N}]/gu, "");

  /** For a word that no page has, Pagefind tries ever less of it: "aardvark" would find each page that has "a". */
  async function isChance(pagefind, query, best) {
    const { content, locations } = await best.data();
    const words = content.split(/\s+/);
    const matched = locations.map((at) => folded(words[at])).filter(Boolean);
    for (const word of query.split(/\s+/).map(folded)) {
      const isFound = matched.some((each) => each.startsWith(word));
      const isCut = matched.some((each) => each.length <= LONGEST_STUB && word.startsWith(each));
      // In quotes, a word finds only its own forms, as "going" finds "go".
      if (!isFound && isCut && (await pagefind.search(`"${word}"`)).results.length === 0) return true;
    }
    return false;
  }

  async function find(indexes, query) {
    const searches = indexes.map(async ({ lang, pagefind }) => {
      const { results } = await pagefind.search(query);
      if (results.length > 0 && (await isChance(pagefind, query, results[0]))) return [];
      return results.map((result) => ({ ...result, lang }));
    });
    return (await Promise.all(searches)).flat().sort((a, b) => b.score - a.score);
  }

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function printDate(date) {
    try {
      return new Date(`${date}T12:00`).toLocaleDateString(document.documentElement.lang, { dateStyle: "long" });
    } catch {
      return date;
    }
  }

  async function itemOf({ data, lang }, root) {
    const { raw_url, meta, excerpt } = await data();
    const link = element("a", { className: "search-title", href: new URL(`.${raw_url}`, root), lang }, meta.title);
    const date = meta.date
      ? element("time", { className: "search-date", dateTime: meta.date }, printDate(meta.date))
      : "";
    // Pagefind escapes the excerpt, and adds only <mark>.
    const words = element("p", { className: "search-excerpt", innerHTML: excerpt, lang, dir: "auto" });
    return element("li", { className: "search-result" }, link, " ", date, words);
  }

  function setUp(box) {
    const [input, status, list, more] = ["input", "status", "results", "more"].map((name) =>
      box.querySelector(`.search-${name}`),
    );
    const root = new URL(box.dataset.searchRoot, location.href);
    let indexes;
    let waiting = [];
    let timer;
    // An answer that comes after a newer question is dropped.
    let turn = 0;

    const nextItems = (results) => Promise.all(results.splice(0, RESULTS_AT_ONCE).map((each) => itemOf(each, root)));

    async function search() {
      clearTimeout(timer);
      const own = ++turn;
      const query = input.value.trim();
      try {
        if (query) indexes ??= openIndexes(root);
        const results = query ? await find(await indexes, query) : [];
        const message = results.length > 0 ? box.dataset.found.replace("{count}", results.length) : box.dataset.none;
        const items = await nextItems(results);
        if (own !== turn) return;
        show(query && message, items, results);
        remember(query);
      } catch (error) {
        console.error(error);
        indexes = undefined;
        if (own === turn) show(box.dataset.failed, [], []);
      }
    }

    function show(message, items, rest) {
      status.textContent = message;
      list.replaceChildren(...items);
      waiting = rest;
      more.hidden = rest.length === 0;
    }

    /** On the search page the address keeps the query, so that Back returns to the results. */
    function remember(query) {
      const address = new URL(location.href);
      if (address.pathname !== new URL(input.form.action).pathname && !address.searchParams.has("q")) return;
      address.searchParams.set("q", query);
      history.replaceState(history.state, "", address);
    }

    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(search, PAUSE_IN_TYPING);
    });
    input.form.addEventListener("submit", (event) => {
      event.preventDefault();
      search();
    });
    more.addEventListener("click", async () => {
      const own = turn;
      const items = await nextItems(waiting);
      if (own !== turn) return;
      list.append(...items);
      items[0]?.querySelector("a").focus();
      more.hidden = waiting.length === 0;
    });
    box.addEventListener("keydown", (event) => {
      const stops = [input, ...list.querySelectorAll("a")];
      const at = stops.indexOf(event.target);
      const next = { ArrowDown: stops[at + 1], ArrowUp: stops[at - 1], Escape: input }[event.key];
      if (at < 0 || !next || next === event.target || event.isComposing) return;
      event.preventDefault();
      next.focus();
    });

    input.value ||= new URLSearchParams(location.search).get("q") ?? "";
    if (input.value) search();
  }

  // Each box of a page brings this script.
  for (const box of document.querySelectorAll("[data-search-root]:not([data-ready])")) {
    box.dataset.ready = "";
    setUp(box);
  }
})();
