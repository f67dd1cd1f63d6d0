export const REPORT_STYLE = `
header p, footer { margin: 0.25rem 0 0; max-width: 50rem; color: var(--muted); }
footer { margin-top: 2.5rem; font-size: 13px; }
body:not(.scripted) .needs-script { display: none; }

.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); gap: 0.6rem; margin: 1.25rem 0 0.75rem; padding: 0; list-style: none; }
.totals li { padding: 0.6rem 0.9rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); color: var(--muted); }
.totals b { display: block; color: var(--tone, var(--text)); font-size: 1.6rem; line-height: 1.2; }

.filters { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; }
.filters input { flex: 1 1 14rem; }
.filters select { max-width: 8.5rem; }
.filters select, .filters button { flex: 0 1 auto; }
#status { min-height: 1.5em; margin: 0.5rem 0; color: var(--muted); font-size: 13px; }

/* Cards outside the window are not laid out, which keeps thousands of them quick. */
.finding { content-visibility: auto; contain-intrinsic-size: auto 4rem; }
.finding, .group { margin-bottom: 0.6rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
summary { display: flex; gap: 0.75rem; align-items: center; padding: 0.6rem 1rem; border-radius: 8px; cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary:focus-visible { outline-offset: -2px; }
summary::after { content: ''; flex: none; width: 0.45rem; height: 0.45rem; border: solid var(--muted); border-width: 0 2px 2px 0; transform: rotate(-45deg); }
[open] > summary::after { transform: rotate(45deg); }
.title { flex: 1; min-width: 0; }
.place { display: block; color: var(--muted); }
summary .badge:first-child { min-width: 4.2rem; }
.body { padding: 0 1rem 1rem; }
.columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem 2rem; align-items: start; }

.source { margin-bottom: 0.9rem; padding: 0.5rem 0; }
.built { margin-top: -0.5rem; }
dd, .rewrite p, .title strong, .place, .group li { white-space: pre-wrap; }
.source .margin { min-width: 3.5rem; }

.plain { --tone: var(--muted); --wash: var(--well); }
.plain.high { --tone: var(--bad); --wash: var(--bad-wash); }
.plain.medium { --tone: var(--warn); --wash: var(--warn-wash); }
.path { margin: 0.25rem 0 0.4rem; padding-left: 1.4rem; color: var(--muted); font-size: 14px; }
.path .source { margin: 0.1rem 0 0.4rem; padding: 0.15rem 0; color: var(--text); }
.path .source .margin { min-width: 2.5rem; }
.path mark { border-bottom-width: 1px; background: none; color: inherit; }

.rewrite { margin-top: 1rem; }
.rewrite p { margin: 0; color: var(--muted); font-size: 14px; }
.heading { display: flex; gap: 0.4rem; align-items: center; margin-bottom: 0.4rem; }
.heading > span { display: flex; flex: 1; flex-wrap: wrap; gap: 0.25rem 0.4rem; }
.heading h3 { flex: none; margin: 0 0.25rem 0 0; font-size: inherit; }
.heading button { flex: none; height: 1.75rem; font-size: 13px; }
.group .finding { margin-inline: 0.6rem; }
.group ul { margin: 0; padding: 0 1rem 0.8rem 2.2rem; }

@media (min-width: 56rem) {
  .columns:has(.plot) { grid-template-columns: minmax(0, 1fr) 22.5rem; }
}
@media (max-width: 36rem) {
  summary { flex-wrap: wrap; gap: 0.3rem 0.5rem; padding-inline: 0.75rem; }
  summary::after { margin-left: auto; }
  summary .title { flex-basis: 100%; order: 1; }
  .body { padding-inline: 0.75rem; }
  .source .margin { min-width: 0; }
  .filters select, .filters button { flex: 1 1 40%; max-width: none; }
}
@media print {
  .needs-script { display: none; }
  .finding { content-visibility: visible; break-inside: avoid; }
}
`;
