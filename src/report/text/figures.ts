// Numbers as people read them, the same in every locale.

/** Made on first use, since that takes longer than the rest of a warm audit's report. */
let grouped: Intl.NumberFormat | undefined;

export function formatNumber(value: number): string {
  return (grouped ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 })).format(value);
}

/** `1 file`, `1,200 files` */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export function formatDuration(ms: number): string {
  if (ms < 0.01) return 'under 0.01 ms';
  if (ms >= 999.5) return `${formatNumber(roughly(ms / 1000))} s`;
  return `${ms >= 10 ? Math.round(ms) : roughly(ms)} ms`;
}

/** Rounded to two digits. */
export function roughly(value: number): number {
  return Number(value.toPrecision(2));
}
