import { isInS3 } from '../../protocol/agent/rules.ts';
import { directoryStore } from './directory/store.ts';
import type { ObjectBroker } from './s3/broker.ts';
import { download } from './s3/download.ts';
import { upload } from './s3/upload.ts';
import type { VolumeStore } from './store.ts';

/** The store that a Location names. One in S3 reaches only the Volumes of the broker's run. */
export function storeAt(location: string, broker: ObjectBroker): VolumeStore {
  if (!isInS3(location)) return directoryStore(location);
  return {
    create: async (name) => ((await broker.startUpload({ name })).taken ? undefined : upload(broker, location, name)),
    open: (name) => download(broker, { name, location }),
  };
}
