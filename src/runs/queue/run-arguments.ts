import { DirigentError } from '../../errors.ts';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import { findWord, RUNNABLE_LEVELS, titleOf } from '../../protocol/vocabulary.ts';
import { type JobRequest, parseRunId } from '../run.ts';

const KEYS = 'job, level, pool, storage, priority, accurate, jobid';

/** Reads the arguments of Bareos's `run` command: `Nightly level=Full storage=Offsite yes`. */
export function parseRunArguments(words: readonly string[]): JobRequest {
  const request: Partial<JobRequest> = {};
  for (const word of words) {
    const [, key = word, value] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    const refuse = (expected: string): never => {
      throw new DirigentError('BAD_INPUT', `"${word}" is not understood. Expected ${expected}.`);
    };
    const name = key.toLowerCase();
    if (value === undefined) {
      if (name !== 'yes') request.job = request.job === undefined ? word : refuse(`one Job, and any of ${KEYS}`);
    } else if (name === 'job' || name === 'pool' || name === 'storage') {
      request[name] = value;
    } else if (name === 'level') {
      request.level = findWord(RUNNABLE_LEVELS, value) ?? refuse(`one of ${RUNNABLE_LEVELS.map(titleOf).join(', ')}`);
    } else if (name === 'jobid') {
      request.verifyRunId = parseRunId(value);
    } else if (name === 'priority') {
      request.priority = /^\d+$/.test(value) && Number(value) <= MAX_INTEGER ? Number(value) : refuse('a whole number');
    } else if (name === 'accurate') {
      request.accurate = /^(yes|no|true|false)$/i.test(value) ? /^[yt]/i.test(value) : refuse('yes or no');
    } else if (name !== 'since') {
      // A since-time is passed over: each backup's comes from the backup that it builds on.
      refuse(`one of ${KEYS}`);
    }
  }
  if (request.job === undefined) throw new DirigentError('BAD_INPUT', 'Name the Job to run.');
  return { ...request, kind: 'job', job: request.job };
}
