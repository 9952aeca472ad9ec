import type { Context } from '../context.ts';
import { linkTo } from '../messages/settings.ts';
import { fireTrigger } from '../runs/queue/trigger.ts';

export async function answerHook(ctx: Context, trigger: string, request: Request): Promise<Response> {
  const delivery = { headers: request.headers, body: Buffer.from(await request.arrayBuffer()) };
  const run = await fireTrigger(ctx, trigger, delivery);
  if (run === 'ping') return Response.json({ ping: true });
  const path = `/v1/runs/${run.id}`;
  const url = linkTo(ctx.messaging, path) ?? new URL(path, request.url).href;
  return Response.json({ id: run.id, status: run.status, url }, { status: 202, headers: { location: path } });
}
