// A line plot on two logarithmic axes, as inline SVG. A page that shows one needs `PLOT_STYLE`.
import { markup, type Markup } from './markup.js';

export interface Point {
  x: number;
  y: number;
  /** The true value is higher. */
  lowerBound?: boolean;
}

export interface Series {
  label: string;
  tone: 'bad' | 'good' | 'warn' | 'accent' | 'muted';
  /** Tells two curves apart without colour. */
  dashed?: boolean;
  /** Those with a coordinate that is not positive are left out. */
  points: readonly Point[];
}

export interface Axis {
  label: string;
  format(value: number): string;
}

export interface Plot {
  /** What the plot shows, for someone who cannot see it. */
  description: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
}

const [WIDTH, HEIGHT] = [360, 220];
const AREA = { left: 52, right: WIDTH - 22, top: 22, bottom: HEIGHT - 38 };
const MAX_TICKS = 7;

export const PLOT_STYLE = `
.plot { margin: 0; max-width: 28rem; }
.plot svg { display: block; width: 100%; height: auto; }
.plot text { fill: var(--muted); font-size: 11px; }
.plot .grid { stroke: var(--line); fill: none; }
.plot .curve { stroke: currentColor; stroke-width: 2; stroke-linejoin: round; fill: none; }
.plot circle { fill: currentColor; }
.plot circle.lower-bound { fill: var(--card); stroke: currentColor; stroke-width: 2; }
.plot figcaption { display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: center; font-size: 13px; }
.plot figcaption span::before {
  content: ''; display: inline-block; width: 1.25rem; margin-right: 0.4rem; border-top: 2px solid; vertical-align: middle;
}
.plot .dashed .curve { stroke-dasharray: 5 3; }
.plot figcaption .dashed::before { border-top-style: dashed; }
.plot .bad { color: var(--bad); }
.plot .good { color: var(--good); }
.plot .warn { color: var(--warn); }
.plot .accent { color: var(--accent); }
.plot .muted { color: var(--muted); }
`;

/** Undefined where there is no point to draw. */
export function logLogPlot({ description, x, y, series }: Plot): Markup | undefined {
  const drawn = series
    .map((one) => ({ ...one, points: one.points.filter((point) => point.x > 0 && point.y > 0) }))
    .filter(({ points }) => points.length > 0);
  const points = drawn.flatMap((one) => one.points);
  if (points.length === 0) return undefined;
  const across = logScale(points, 'x', AREA.left, AREA.right);
  const up = logScale(points, 'y', AREA.bottom, AREA.top);

  const grid = [
    ...across.ticks.map((tick) => `M${across.place(tick)} ${AREA.top}V${AREA.bottom}`),
    ...up.ticks.map((tick) => `M${AREA.left} ${up.place(tick)}H${AREA.right}`),
  ];
  return markup`<figure class="plot"><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${description}">
    <path class="grid" d="${grid.join('')}"/>
    <text y="11">${y.label}</text>
    <g text-anchor="end">
    ${up.ticks.map((tick) => markup`<text x="${AREA.left - 6}" y="${up.place(tick) + 4}">${y.format(tick)}</text>`)}
    </g><g text-anchor="middle">
    ${across.ticks.map((tick) => markup`<text x="${across.place(tick)}" y="${AREA.bottom + 15}">${x.format(tick)}</text>`)}
    <text x="${(AREA.left + AREA.right) / 2}" y="${HEIGHT - 6}">${x.label}</text></g>
    ${drawn.map((one) => drawSeries(one, across, up))}
    </svg><figcaption>${drawn.map((one) => markup`<span class="${classOf(one)}">${one.label}</span>`)}</figcaption></figure>`;
}

interface Scale {
  ticks: number[];
  place(value: number): number;
}

/** Spans whole powers of ten. */
function logScale(points: readonly Point[], axis: 'x' | 'y', from: number, to: number): Scale {
  const powers = points.map((point) => Math.log10(point[axis]));
  const low = Math.floor(powers.reduce((a, b) => Math.min(a, b)));
  const high = Math.ceil(powers.reduce((a, b) => Math.max(a, b), low + 1));
  const step = Math.ceil((high - low) / (MAX_TICKS - 1));
  const steps = Math.ceil((high - low) / step);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => Number(`1e${low + index * step}`)),
    place: (value) => Math.round(from + ((to - from) * (Math.log10(value) - low)) / (steps * step)),
  };
}

function classOf({ tone, dashed }: Series): string {
  return dashed ? `${tone} dashed` : tone;
}

function drawSeries(series: Series, across: Scale, up: Scale): Markup {
  const placed = series.points.map((point) => ({ ...point, x: across.place(point.x), y: up.place(point.y) }));
  const dots = placed.map(({ x, y, lowerBound }) =>
    lowerBound
      ? markup`<circle class="lower-bound" cx="${x}" cy="${y}" r="4"/>`
      : markup`<circle cx="${x}" cy="${y}" r="2.5"/>`,
  );
  const line = placed.map(({ x, y }) => `${x},${y}`).join(' ');
  return markup`<g class="${classOf(series)}"><polyline class="curve" points="${line}"/>${dots}</g>`;
}
