import { remember } from '../../remember.ts';
import type { AgentNeeds } from '../config-files/agent-needs.ts';
import { quoteForShell } from './format.ts';

/** A paragraph, unless no agent needs anything. Clients that need the same share their lines. */
export function formatAgentNeeds(agents: readonly AgentNeeds[]): string[] {
  const clientsByNeeds = new Map<string, string[]>();
  const sections: string[] = [];
  for (const agent of agents) {
    if (agent.client === null) sections.push(`  The director agent:\n${linesOf(agent)}`);
    else remember(clientsByNeeds, linesOf(agent), () => []).push(agent.client);
  }
  for (const [lines, clients] of clientsByNeeds) sections.push(`  The agent of ${clients.join(', ')}:\n${lines}`);
  return sections.length > 0 ? [['Start the agents with these options:', ...sections].join('\n')] : [];
}

function linesOf({ allowScripts, allowBootstraps, unresolved }: AgentNeeds): string {
  const word = (path: string): string => (/^[\w/.-]+$/.test(path) ? path : quoteForShell(path));
  return [
    ...allowScripts.map((path) => `    --allow-scripts ${word(path)}`),
    ...allowBootstraps.map((path) => `    --allow-bootstraps ${word(path)}`),
    ...unresolved.map((text) => `    and one for this, whose directory is not known here: ${text}`),
  ].join('\n');
}
