import type {
  ObjectGrant,
  ObjectRequest,
  PartGrant,
  PartRequest,
  UploadGrant,
  UploadReport,
  UploadRequest,
} from '../../../protocol/agent/objects.ts';

/** The server, as one run sees it: it holds the credentials for S3. */
export interface ObjectBroker {
  startUpload(request: UploadRequest): Promise<UploadGrant>;
  signPart(request: PartRequest): Promise<PartGrant>;
  completeUpload(report: UploadReport): Promise<unknown>;
  openObject(request: ObjectRequest): Promise<ObjectGrant>;
  /** How long a request to S3 is repeated after it first fails. */
  patienceSeconds: number;
  /** Asked before each repeat. Throws once the run is to stop. */
  giveUp(): void;
}

export type ReadBroker = Pick<ObjectBroker, 'openObject' | 'patienceSeconds' | 'giveUp'>;
