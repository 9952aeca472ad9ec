/** What Dirigent does about a directive today. */
export interface Support<T = unknown> {
  status: 'honoured' | 'no-effect' | 'unsupported';
  reason: string;
  /** Going on would save or restore something other than what was asked. */
  refusesRun: boolean;
  /** The values that `concerns` leaves out are honoured. */
  partial?: true;
  /** Jobs of other types ignore the directive, in Bareos too. */
  jobType?: 'Backup';
  /** The values to which the status applies. By default, all but `no`, 0 and empty text, which ask for nothing. */
  concerns?(value: T): boolean;
  /** How it stands with File and Storage daemons, if that differs. */
  withDaemons?: Support<T>;
}

export const HONOURED: Support = { status: 'honoured', reason: '', refusesRun: false };

export function noEffect(reason: string): Support {
  return { status: 'no-effect', reason, refusesRun: false };
}

/** Unsupported, but a run can go on with a notice in its log. */
export function notice(reason: string): Support {
  return { status: 'unsupported', reason, refusesRun: false };
}

export function refused(reason: string): Support {
  return { status: 'unsupported', reason, refusesRun: true };
}

export function partly<T>(support: Support, concerns: (value: T) => boolean): Support<T> {
  return { ...support, partial: true, concerns };
}

/** Honoured with these values only. */
export function except(honoured: readonly unknown[], support: Support): Support {
  return partly(support, (value) => !honoured.includes(value));
}

/** Daemons honour it, and the files engine does as `otherwise` says. */
export function forDaemons<T>(otherwise: Support<T>): Support<T> {
  return { ...otherwise, withDaemons: HONOURED };
}

export const NO_DAEMON = noEffect('There is no Director daemon.');
export const NO_CONNECTION = forDaemons(noEffect('With a Location, nothing connects to a daemon.'));
export const NO_TAPES = noEffect('Drives, changers and tapes are left to the Storage daemon.');
export const NO_DEVICES = forDaemons(noEffect('A Location has no devices.'));
export const NO_STATISTICS = noEffect('No statistics are collected from daemons.');
export const NO_NDMP = notice('NDMP is not supported.');
export const NO_PLUGINS = forDaemons(refused('The files engine has no plugins.'));
export const NO_COPIES = notice('Copy, Migrate and VirtualFull runs are not supported.');
