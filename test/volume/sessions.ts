import fs from 'node:fs';
import { directoryStore, prepareDirectory } from '../../src/volume/stores/directory/store.ts';
import { SessionWriter } from '../../src/volume/write/session-writer.ts';

/** Writes `[index, stream, data]` records as one run, and returns what a restore needs to find them. */
export async function writeSession(location, records, { maximumVolumeBytes = null, id = 1, name = 'name' } = {}) {
  const session = { id, time: 1_700_000_000 };
  const names = { runName: name, job: name, client: name, pool: name, mediaType: name, fileSet: name };
  const details = { session, dialect: 'Bareos', runId: id, level: 'FULL', fileSetDigest: name, ...names };
  const spans = [];
  const registry = {
    reserveVolume: async ({ sequence }) => ({ name: `Vol-${id}-${sequence}` }),
    reportVolume: async (report) => {
      spans.push({ ...report, volume: `Vol-${id}-${report.sequence}`, locations: [location] });
    },
  };
  await prepareDirectory(location);
  const writer = new SessionWriter(details, { store: directoryStore(location), registry, maximumVolumeBytes });
  for (const record of records) {
    writer.add(...record);
    if (writer.isFull) await writer.flush();
  }
  const files = records.at(-1)[0];
  await writer.finish({ files, errors: 0 });
  return { runId: id, session, files, spans };
}

/** Moves the blocks of runs with one Volume each onto the first one's, in turns of uneven length, as Bareos might. */
export function interleave(...sources) {
  const pathOf = ({ spans: [span] }) => `${span.locations[0]}/${span.volume}`;
  const queues = sources.map((source) => {
    const volume = fs.readFileSync(pathOf(source));
    fs.rmSync(pathOf(source));
    const blocks = [];
    for (let at = 0; at < volume.length; at += blocks.at(-1).length) {
      blocks.push(volume.subarray(at, at + volume.readUInt32BE(at + 4)));
    }
    return blocks;
  });
  const [label] = queues.map((blocks) => blocks.shift());
  const written = [label];
  const places = sources.map(() => ({ volume: sources[0].spans[0].volume }));
  for (let turn = 0, size = label.length; queues.some(({ length }) => length > 0); turn++) {
    for (const block of queues[turn % queues.length].splice(0, [1, 2, 15][turn % 3])) {
      written.push(block);
      places[turn % queues.length].startAddress ??= size;
      size += block.length;
      places[turn % queues.length].endAddress = size - 1;
    }
  }
  fs.writeFileSync(pathOf(sources[0]), Buffer.concat(written));
  return sources.map((source, n) => ({ ...source, spans: [{ ...source.spans[0], ...places[n] }] }));
}
