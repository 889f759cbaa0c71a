export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1c2430; --quiet: #5a6575; --line: #e0e4ea;
  --good: #17703f; --advice: #8a5700; --problem: #b92525;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1b212a; --text: #e6eaf0; --quiet: #9ba7b7; --line: #2e3743;
    --good: #62cf92; --advice: #ecb94f; --problem: #ff8a85;
  }
}
.good { --level: var(--good); --fill: #3aa76d; }
.advice { --level: var(--advice); --fill: #e9ad2f; }
.problem { --level: var(--problem); --fill: #dd4b48; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 60rem; margin: auto; padding: 2rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { margin: 0 0 1.25rem; font-size: 1.75rem; }
h2 { margin: 2.25rem 0 .75rem; font-size: 1.2rem; }
h3 { margin: 0; font-size: 1rem; }
small { color: var(--quiet); font-size: .875rem; font-weight: 400; }
h1 small { display: block; font-size: 1rem; }
h2 small { margin-left: .5rem; }
code { font: .8125rem ui-monospace, monospace; }
ol { list-style: none; }
ol li { display: flex; gap: .5rem; padding: .25rem 0; }
ol small { display: block; }
ul { margin: 0; padding: 0; list-style: none; }
.sign { display: inline-block; flex: none; width: 1em; color: var(--level); text-align: center; }
.card, .totals p { margin: 0 0 .75rem; padding: .875rem 1rem; border: 1px solid var(--line); border-radius: .5rem; background: var(--card); }
.totals { display: grid; grid-template-columns: repeat(3, 1fr); gap: .75rem; }
.totals p { margin: 0; border-top: 4px solid var(--fill, var(--line)); color: var(--quiet); }
.totals strong { display: block; color: var(--level, var(--quiet)); font-size: 2rem; line-height: 1.2; }
.overview li { display: grid; grid-template-columns: 19rem 1fr repeat(3, 4.5rem); gap: 0 .75rem; align-items: center; padding: .25rem 0; }
.overview span { color: var(--level); white-space: nowrap; }
.bar { display: flex; gap: 2px; height: .625rem; overflow: hidden; border-radius: 1rem; }
.bar i { min-width: 4px; background: var(--fill); }
article header { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: baseline; justify-content: space-between; }
article header code { color: var(--quiet); }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr)); gap: .375rem; margin: .625rem 0 0; }
dl div { padding: .25rem .5rem; border-radius: .375rem; background: color-mix(in srgb, var(--fill) 14%, transparent); }
dl .good { background: var(--page); }
dt { color: var(--quiet); font-size: .75rem; }
dd { margin: 0; color: var(--level); font-weight: 600; }
article ul { margin-top: .625rem; font-size: .875rem; }
article li { display: flex; gap: .5rem; }
table { width: 100%; border-collapse: collapse; font-size: .875rem; }
th, td { width: 50%; padding: .375rem 1rem .375rem 0; text-align: left; vertical-align: baseline; }
td { border-top: 1px solid var(--line); }
@media (max-width: 48rem) {
  .totals { gap: .375rem; }
  .totals p { padding: .5rem; overflow-wrap: normal; }
  .totals strong { font-size: 1.5rem; }
  .overview li { grid-template-columns: repeat(3, 1fr); }
  .overview li > :first-child, .bar { grid-column: 1 / -1; white-space: normal; }
}
`;
