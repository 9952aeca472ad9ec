import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import { Alarm, type AlarmProps, ComparisonOperator, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { type ITopic, Topic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { FAILURE_WINDOW_MINUTES, METRIC_DIMENSION, METRIC_NAMESPACE, type MetricName } from '../src/lambda/contract.ts';

interface Watched {
  deployment: string;
  httpApi: HttpApi;
  deadLetterQueue: IQueue;
}

const period = Duration.minutes(5);
const PRUNE_HOURS = 36;

export function createAlarmTopic(scope: Construct): ITopic {
  const principals = [new ServicePrincipal('cloudwatch.amazonaws.com')];
  const ownAccount = { 'aws:SourceAccount': Stack.of(scope).account };
  // CloudWatch cannot use the key that AWS manages for SNS. Nothing that lasts is encrypted with this one.
  const masterKey = new Key(scope, 'AlarmKey', {
    description: "Encrypts Dirigent's alarm topic",
    enableKeyRotation: true,
    removalPolicy: RemovalPolicy.DESTROY,
  });
  masterKey.addToResourcePolicy(
    new PolicyStatement({
      principals,
      actions: ['kms:Decrypt', 'kms:GenerateDataKey*'],
      resources: ['*'],
      // Should the call name no account, a plain StringEquals would silence every alarm.
      conditions: { StringEqualsIfExists: ownAccount },
    }),
  );
  const topic = new Topic(scope, 'AlarmTopic', { enforceSSL: true, masterKey });
  // The policy that enforces TLS replaces the default one, which let CloudWatch in.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals,
      actions: ['sns:Publish'],
      resources: [topic.topicArn],
      conditions: { StringEquals: ownAccount },
    }),
  );
  return topic;
}

export function createAlarms(parent: Construct, topic: ITopic, watched: Watched): Alarm[] {
  const scope = new Construct(parent, 'Alarms');
  const dimensionsMap = { [METRIC_DIMENSION]: watched.deployment };
  const own = (metricName: MetricName): Metric =>
    new Metric({ namespace: METRIC_NAMESPACE, metricName, dimensionsMap, period, statistic: 'Maximum' });
  const add = (id: string, metric: Metric, alarmDescription: string, props: Partial<AlarmProps> = {}): Alarm => {
    const usual = { threshold: 1, evaluationPeriods: 1, treatMissingData: TreatMissingData.NOT_BREACHING };
    const alarm = new Alarm(scope, id, { metric, alarmDescription, ...usual, ...props });
    alarm.addAlarmAction(new SnsAction(topic));
    return alarm;
  };
  // Without ticks nothing is known, which is no reason to call a problem solved.
  const lasting = { treatMissingData: TreatMissingData.IGNORE };

  return [
    add(
      'FailedRuns',
      own('FailedRuns'),
      `A run failed in the last ${FAILURE_WINDOW_MINUTES} minutes. See: dirigent runs`,
    ),
    add(
      'MissedRecoveryPoints',
      own('MissedRecoveryPoints'),
      "A Job's newest good backup is older than its Recovery Point Objective. See: dirigent status",
      lasting,
    ),
    add(
      'SilentTick',
      own('Ticks'),
      "No tick for 10 minutes, so no Schedule starts a run. See the tick function's log.",
      {
        comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
        evaluationPeriods: 2,
        treatMissingData: TreatMissingData.BREACHING,
      },
    ),
    add('SilentPrune', own('PruneAge'), `No prune has got through for ${PRUNE_HOURS} hours. See: dirigent prunes`, {
      ...lasting,
      threshold: PRUNE_HOURS * 3600,
    }),
    add(
      'DeadLetters',
      watched.deadLetterQueue.metricApproximateNumberOfMessagesVisible({ period }),
      'A tick or a prune failed on every attempt. Read the dead-letter queue, then purge it.',
    ),
    add(
      'ApiErrors',
      watched.httpApi.metricServerError({ period }),
      "The API keeps failing, or has reached its concurrency. See the api function's log.",
      { threshold: 5, evaluationPeriods: 2 },
    ),
  ];
}
