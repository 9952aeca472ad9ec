import type { RunJson } from '../../protocol/rest/runs.ts';
import { counted, formatBytes } from '../../quantities.ts';

const WIDTH = 24;
const SLIDER = 4;

/** A bar that fills if the run's size can be estimated, and otherwise moves to and fro with `frame`. */
export function progressBar({ fraction, files, bytes, bytesPerSecond }: RunJson, frame: number): string {
  const bar = fraction === null ? slidingBar(frame) : filledBar(fraction);
  return `${bar}  ${counted(files, 'file')}  ${formatBytes(bytes)}  ${formatBytes(bytesPerSecond ?? 0)}/s`;
}

export function filledBar(fraction: number): string {
  return `[${'='.repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH)}] ${Math.floor(fraction * 100)}%`;
}

function slidingBar(frame: number): string {
  const span = WIDTH - SLIDER;
  const offset = Math.abs(((frame + span) % (2 * span)) - span);
  return `[${' '.repeat(offset)}${'='.repeat(SLIDER)}${' '.repeat(span - offset)}]`;
}
