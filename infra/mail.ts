import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type * as lambda from 'aws-cdk-lib/aws-lambda';
import { exceptWildcard } from './nag.ts';
import type { MailProps } from './props.ts';
import { giveSecret } from './secrets.ts';

export function allowMail(tick: lambda.Function, { from, smtpUrl }: MailProps): void {
  tick.addEnvironment('DIRIGENT_MAIL_FROM', from);
  if (smtpUrl) {
    giveSecret(tick, 'DIRIGENT_MAIL_URL', smtpUrl);
    return;
  }
  tick.addEnvironment('DIRIGENT_MAIL_URL', 'ses:');
  const resources = ['identity', 'configuration-set'].map((resource) =>
    tick.stack.formatArn({ service: 'ses', resource, resourceName: '*' }),
  );
  const conditions = { StringEquals: { 'ses:FromAddress': addressOf(from) } };
  tick.addToRolePolicy(new PolicyStatement({ actions: ['ses:SendEmail', 'ses:SendRawEmail'], resources, conditions }));
  for (const resource of resources) {
    exceptWildcard(tick, resource, "SES may also check a recipient's identity or a default set. The sender is fixed.");
  }
}

/** Without the name before it. */
function addressOf(sender: string): string {
  return /<([^<>]*)>$/.exec(sender)?.[1] ?? sender;
}
