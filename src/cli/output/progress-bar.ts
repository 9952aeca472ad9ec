import type { RunJson } from '../../protocol/rest/runs.ts';
import { counted, formatBytes } from '../../quantities.ts';

const WIDTH = 24;
const SLIDER = 4;

/** A bar that fills if the run's size can be estimated, and otherwise moves to and fro with `frame`. */
export function progressBar({ fraction, files, bytes, bytesPerSecond }: RunJson, frame: number): string {
  const span = WIDTH - SLIDER;
  const bar =
    fraction === null
      ? ' '.repeat(Math.abs(((frame + span) % (2 * span)) - span)) + '='.repeat(SLIDER)
      : '='.repeat(Math.round(fraction * WIDTH));
  const percent = fraction === null ? '' : ` ${Math.floor(fraction * 100)}%`;
  return `[${bar.padEnd(WIDTH)}]${percent}  ${counted(files, 'file')}  ${formatBytes(bytes)}  ${formatBytes(bytesPerSecond ?? 0)}/s`;
}
