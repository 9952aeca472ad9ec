import { type Frame, WireError } from '../../../native/channel.ts';
import { Signal } from '../../../native/signals.ts';
import { quote, textOf, word } from '../../../native/words.ts';
import { pause } from '../../../pause.ts';
import { MAX_SPANS, type SharedVolume, type VolumeAnswer } from '../../../protocol/agent/shared-volumes.ts';
import { errand } from './errand.ts';
import type { Job } from './job.ts';
import type { Peer } from './peer.ts';
import {
  describeVolume,
  type ReportedSpan,
  readSpan,
  readVolumeLookup,
  readVolumeSearch,
  readVolumeUpdate,
} from './volume-messages.ts';

const REQUEST = /^(?:Cat[Rr]eq \S+ (\w+)|(BlastAttr) )/;
/** Bareos reserves a device only when the first data comes, and names it in a message for the log. */
const DEVICE_IN_USE = /^Jmsg [^\n]{0,400}?: Using Device "([^"]{1,127})" \(/;
const MAX_BATCHED_SPANS = 100_000;
const POLL_SECONDS = 2;
const MOUNT_SECONDS = 60;
const LONGEST_NUDGE_SECONDS = 300;

/** Answers what a Storage daemon asks of the catalog during one job, by asking the server. */
export class CatalogRequests {
  spanCount = 0;
  /** The spans hold every FileIndex from 1 to this. */
  coveredUpTo = 0;
  readonly #job: Job;
  readonly #peer: Peer;
  readonly #known = new Map<string, SharedVolume>();
  /** Spans that come one to a message, after their request. */
  #batch: ReportedSpan[] | undefined;
  #wait: AbortController | undefined;
  /** The one that the job has reserved, or else the Storage's first. */
  #device: string;
  #hasReserved = false;

  constructor(job: Job, peer: Peer, device: string) {
    this.#job = job;
    this.#peer = peer;
    this.#device = device;
  }

  reserved(device: string): void {
    this.#device = device;
    this.#hasReserved = true;
  }

  async take(frame: Frame): Promise<boolean> {
    if (this.#batch) return this.#gather(this.#batch, frame);
    const text = textOf(frame);
    const [, request, blast] = REQUEST.exec(text) ?? [];
    const name = request ?? blast;
    if (name === undefined) {
      const [, device] = DEVICE_IN_USE.exec(text) ?? [];
      if (device !== undefined) this.reserved(device);
      return false;
    }
    const reply = await this.#answer(name, text);
    if (reply !== undefined) this.#peer.connection.channel.send(reply);
    return true;
  }

  async #answer(name: string, text: string): Promise<string | undefined> {
    const { call } = this.#job.context;
    switch (name) {
      case 'FindMedia': {
        const search = readVolumeSearch(text);
        const found = await this.#attempt(() => call('findVolume', search));
        if (!found?.volume) void this.#awaitVolume();
        return this.#describe(found, true) ?? '1901 No Media.\n';
      }
      case 'GetVolInfo': {
        // A daemon may ask about the Volume of a device that has none.
        if (text.includes(' VolName= ')) return '1997 No Volume was named.\n';
        const lookup = { ...readVolumeLookup(text), onDevice: this.#hasReserved };
        const found = await this.#attempt(() => call('lookUpVolume', lookup));
        return this.#describe(found, lookup.forWriting) ?? `1998 ${found?.refusal ?? 'No such Volume can be had.'}\n`;
      }
      case 'UpdateMedia': {
        const update = readVolumeUpdate(text);
        const stored = await this.#attempt(() => call('reportVolumeState', update));
        // The job is failing, but the daemon should still close the Volume properly.
        const known = this.#known.get(update.name);
        const echo = { volume: known ? { ...known, ...update } : null, refusal: null };
        return this.#describe(stored ?? echo, false) ?? `1991 ${stored?.refusal ?? 'The Volume is not known.'}\n`;
      }
      case 'CreateJobMedia':
        if (!this.#peer.dialect.batchesSpans) return this.#storeSpans([readSpan(text)]);
        this.#batch = [];
        return undefined;
      // Spans without files are never stored.
      case 'DeleteNullJobmediaRecords':
        return '1000 OK DeleteNullJobmediaRecords\n';
      // It offers its spool file, in case we are on its host. Refused, it sends the attributes as usual.
      case 'BlastAttr':
        return '1990 ERROR BlastAttr\n';
      // Checkpoints, which are of use only for restoring a failed backup.
      case 'UpdateFileList':
      case 'UpdateJobRecord':
        return undefined;
      default:
        throw new WireError(`made a request of the catalog that is not known: ${quote(text)}`);
    }
  }

  async #gather(batch: ReportedSpan[], frame: Frame): Promise<boolean> {
    if (frame === Signal.endOfData) {
      this.#batch = undefined;
      this.#peer.connection.channel.send(await this.#storeSpans(batch));
    } else if (typeof frame === 'number') return false;
    else if (batch.push(readSpan(textOf(frame))) > MAX_BATCHED_SPANS) throw new WireError('reported spans without end');
    return true;
  }

  async #storeSpans(reported: readonly ReportedSpan[]): Promise<string> {
    const spans = reported
      .filter(({ lastIndex }) => lastIndex > 0)
      .map((span) => ({ ...span, sequence: ++this.spanCount }));
    for (const { firstIndex, lastIndex } of spans) {
      if (firstIndex <= this.coveredUpTo + 1) this.coveredUpTo = Math.max(this.coveredUpTo, lastIndex);
    }
    for (let at = 0; at < spans.length; at += MAX_SPANS) {
      await this.#attempt(() => this.#job.context.call('reportSpans', { spans: spans.slice(at, at + MAX_SPANS) }));
    }
    return '1000 OK CreateJobMedia\n';
  }

  #describe(answer: VolumeAnswer | undefined, endsWait: boolean): string | undefined {
    if (!answer?.volume) return undefined;
    if (endsWait) this.#wait?.abort();
    this.#known.set(answer.volume.name, answer.volume);
    return describeVolume(answer.volume, this.#peer.dialect);
  }

  /** A call that fails ends the job, but not the conversation: the daemon has to be answered until it has stopped. */
  #attempt<Result>(call: () => Promise<Result>): Promise<Result | undefined> {
    return call().catch((error: unknown) => void this.#job.fail(error));
  }

  /** A daemon that found no Volume sleeps until an operator mounts one. We are that operator, once there is one. */
  async #awaitVolume(): Promise<void> {
    if (this.#wait?.signal.aborted === false) return;
    this.#wait = new AbortController();
    const signal = AbortSignal.any([this.#wait.signal, this.#job.over]);
    const { kind, login, dialect } = this.#peer;
    for (let seconds = POLL_SECONDS; ; ) {
      await pause(seconds, signal);
      if (signal.aborted) return;
      const found = await this.#attempt(() => this.#job.context.call('findVolume', { choice: 1, unwanted: [] }));
      // It may have turned this one down, as another device has it.
      seconds = found?.volume ? Math.min(seconds * 2, LONGEST_NUDGE_SECONDS) : POLL_SECONDS;
      if (!found?.volume) continue;
      await errand(kind, login, `mount ${word(this.#device)} drive=-1 slot=0`, {
        seconds: MOUNT_SECONDS,
        signal: this.#job.over,
        likely: dialect,
      }).catch(() => undefined);
    }
  }
}
