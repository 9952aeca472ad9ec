import type { BasePage, BaseRequest, FileBatch } from '../../protocol/agent/files.ts';
import type { LogLine, Progress } from '../../protocol/agent/lease.ts';
import { quotaExceeded } from '../../protocol/agent/tasks.ts';
import type { DifferenceBatch } from '../../protocol/agent/verify.ts';
import type { VolumeGrant, VolumeReport, VolumeRequest } from '../../protocol/agent/volumes.ts';
import type { ObjectBroker } from '../../volume/stores/s3/broker.ts';
import { callForRun, type Lease } from '../lease.ts';
import { type SharedState, throwIfStopped, writeProgress } from '../shared-state.ts';

const S3_PATIENCE_SECONDS = 120;

/** An engine's line to the API, for one run. Calls ride out short outages; a rejection means that the run is over. */
export interface Reporter {
  reserveVolume(request: VolumeRequest): Promise<VolumeGrant>;
  reportVolume(report: VolumeReport): Promise<unknown>;
  /** One batch at a time, in order. */
  reportFiles(batch: FileBatch): Promise<unknown>;
  readBase(request: BaseRequest): Promise<BasePage>;
  reportDifferences(batch: DifferenceBatch): Promise<unknown>;
  objects: ObjectBroker;
  log(severity: LogLine['severity'], text: string): void;
  /** Cheap enough to call for each file and block. Throws once the run is to stop, so that the engine unwinds. */
  progress(progress: Progress): void;
}

export function createReporter(
  lease: Lease,
  state: SharedState,
  log: Reporter['log'],
  quotaBytes: number | null,
): Reporter {
  const giveUp = (): void => throwIfStopped(state);
  return {
    readBase: (request) => callForRun(lease, 'readBase', request, giveUp),
    reserveVolume: (request) => callForRun(lease, 'reserveVolume', request, giveUp),
    reportVolume: (report) => callForRun(lease, 'reportVolume', report, giveUp),
    reportFiles: (batch) => callForRun(lease, 'reportFiles', batch, giveUp),
    reportDifferences: (batch) => callForRun(lease, 'reportDifferences', batch, giveUp),
    objects: {
      startUpload: (request) => callForRun(lease, 'startUpload', request, giveUp),
      signPart: (request) => callForRun(lease, 'signPart', request, giveUp),
      completeUpload: (report) => callForRun(lease, 'completeUpload', report, giveUp),
      openObject: (request) => callForRun(lease, 'openObject', request, giveUp),
      patienceSeconds: S3_PATIENCE_SECONDS,
      giveUp,
    },
    log,
    progress: (progress): void => {
      writeProgress(state, progress);
      throwIfStopped(state);
      if (quotaBytes !== null && progress.bytes > quotaBytes) throw new Error(quotaExceeded(quotaBytes));
    },
  };
}
