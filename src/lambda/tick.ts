import { type TickResult, tick } from '../tick.ts';
import { readHealth } from './health.ts';
import { emitMetrics } from './metrics.ts';
import { startServices, thaw } from './services.ts';

const { ctx } = (await startServices()).services;

/** The event's own time is not used: a retry may deliver it hours late, and the tick goes by what is due now. */
export async function handler(): Promise<TickResult> {
  await thaw();
  const result = await tick(ctx);
  ctx.log.info('Ticked.', { ...result });
  emitMetrics(ctx.clock(), { Ticks: 1, ...(await readHealth(ctx)) });
  return result;
}
