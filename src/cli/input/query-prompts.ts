import { createInterface } from 'node:readline';
import { MAX_BODY_BYTES } from '../../protocol/limits.ts';

/** Programs often leave a child's input open and empty, and would otherwise wait for ever. */
const PIPE_SECONDS = 5;

/** Reads a line for each prompt. If the input gives out first, there are fewer answers than prompts. */
export async function readAnswers(prompts: readonly string[]): Promise<string[]> {
  const { stdin, stderr } = process;
  const reader = createInterface({ input: stdin, output: stdin.isTTY ? stderr : undefined, crlfDelay: Infinity });
  const lines = reader[Symbol.asyncIterator]();
  const silence = stdin.isTTY ? undefined : setTimeout(() => reader.close(), PIPE_SECONDS * 1000);
  let bytes = 0;
  stdin.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) reader.close();
  });

  const answers: string[] = [];
  for (const prompt of prompts) {
    // A prompt is somebody else's text, and must not steer the terminal.
    if (stdin.isTTY) {
      reader.setPrompt(`${prompt.replace(/\p{Cc}/gu, ' ')} `);
      reader.prompt();
    }
    const line = await lines.next();
    if (line.done) break;
    answers.push(line.value);
    silence?.refresh();
  }
  if (stdin.isTTY && answers.length < prompts.length) stderr.write('\n');
  clearTimeout(silence);
  reader.close();
  // A pipe that is still open would keep the process alive.
  stdin.destroy();
  return answers;
}
