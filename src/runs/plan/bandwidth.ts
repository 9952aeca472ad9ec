import { type Configuration, findResource } from '../../resources/configuration.ts';
import type { Plan } from './plan.ts';

/** As in Bareos, the Job's limit replaces its Client's. The Storage's holds beside them, and 0 is no limit. */
export function bandwidthOf(config: Configuration, { job, client }: Plan, storage: string | null): number | undefined {
  const limits = [
    job?.settings.MaximumBandwidth || client?.settings.MaximumBandwidthPerJob,
    findResource(config, 'Storage', storage)?.settings.MaximumBandwidthPerJob,
  ].flatMap((limit) => limit || []);
  return limits.length > 0 ? Math.min(...limits) : undefined;
}
