import type { Command } from 'commander';
import { MAX_PAGE_SIZE } from '../../protocol/limits.ts';
import { type ConsoleMessageJson, MESSAGE_ENDPOINTS } from '../../protocol/rest/messages.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatTime } from '../output/format.ts';
import { print, remarkOnMore } from '../output/print.ts';

export function messagesCommand(program: Command): void {
  program
    .command('messages')
    .description('print the messages that wait for the console, and dismiss them')
    .option('--keep', 'leave them for the next reader')
    .option('--limit <number>', 'how many, oldest first', integer(), 10_000)
    .action(async ({ keep, limit }: { keep?: boolean; limit: number }) => {
      const { items: messages, truncated } = await askUpTo(limit, (query) =>
        ask(MESSAGE_ENDPOINTS.listConsoleMessages, { query }),
      );
      print(messages, () => messages.map(formatMessage).join('\n') || 'There are no messages.');
      if (truncated) remarkOnMore(limit);
      if (keep) return;
      for (let from = 0; from < messages.length; from += MAX_PAGE_SIZE) {
        const ids = messages.slice(from, from + MAX_PAGE_SIZE).map(({ id }) => id);
        await ask(MESSAGE_ENDPOINTS.dismissConsoleMessages, { body: { ids } });
      }
    });
}

function formatMessage({ at, type, runId, job, text }: ConsoleMessageJson): string {
  const source = runId === null ? '' : `Run ${runId} (${job}): `;
  return `${formatTime(at)}  ${source}${type === 'info' ? '' : `${type}: `}${text}`;
}
