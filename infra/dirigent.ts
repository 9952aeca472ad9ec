import { Stack } from 'aws-cdk-lib';
import type { HttpApi } from 'aws-cdk-lib/aws-apigatewayv2';
import type { Alarm } from 'aws-cdk-lib/aws-cloudwatch';
import { type IVpc, SubnetType } from 'aws-cdk-lib/aws-ec2';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IDatabaseCluster } from 'aws-cdk-lib/aws-rds';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { createAlarms, createAlarmTopic } from './alarms.ts';
import { type Aurora, createAurora } from './aurora.ts';
import { checkBudget, concurrencyOf } from './budget.ts';
import { checkProps } from './check.ts';
import { connectDatabase } from './database.ts';
import { createFunctions, type Functions } from './functions.ts';
import { createHttpApi } from './http-api.ts';
import { allowMail } from './mail.ts';
import { migrateOnDeploy } from './migration.ts';
import { addS3Endpoint, createVpc } from './network.ts';
import type { DirigentProps } from './props.ts';
import { createSchedules } from './schedules.ts';
import { createSecret, createSecretKey, giveSecret } from './secrets.ts';
import { createVolumeBucket, grantVolumes } from './volumes.ts';

/** Set here, so that what is built does not depend on the age of the app's cdk.json. */
const FEATURE_FLAGS = [
  '@aws-cdk/aws-s3:serverAccessLogsUseBucketPolicy',
  '@aws-cdk/aws-rds:preventRenderingDeprecatedCredentials',
  '@aws-cdk/aws-secretsmanager:useAttachedSecretResourcePolicyForSecretTargetAttachments',
];

/** A whole Dirigent: its API, functions, catalog, Volume bucket, schedules and alarms. */
export class Dirigent extends Construct {
  /** DIRIGENT_URL, for agents and the command line. */
  readonly url: string;
  readonly adminToken: ISecret;
  readonly secretKey: ISecret;
  readonly volumeBucket: IBucket;
  readonly vpc: IVpc;
  /** Undefined with `existingDatabase`. */
  readonly cluster: IDatabaseCluster | undefined;
  readonly databaseLogin: ISecret;
  /** The most connections that the deployment can need. */
  readonly connectionBudget: number;
  readonly httpApi: HttpApi;
  readonly functions: Functions;
  readonly deadLetterQueue: IQueue;
  readonly alarmTopic: ITopic;
  readonly alarms: readonly Alarm[];

  constructor(scope: Construct, id: string, props: DirigentProps = {}) {
    super(scope, id);
    checkProps(this.node.path, props);
    for (const flag of FEATURE_FLAGS) this.node.setContext(flag, true);
    const retention = props.logRetention ?? RetentionDays.THREE_MONTHS;
    const vpcSubnets = props.functionSubnets ?? { subnetType: SubnetType.PRIVATE_WITH_EGRESS };
    const concurrency = concurrencyOf(props.api?.maxConcurrency);

    this.vpc = props.vpc ?? createVpc(this, props.natGateways ?? 1, retention);
    this.functions = createFunctions(this, { vpc: this.vpc, vpcSubnets, concurrency, retention });
    const { api, tick, prune, migrate } = this.functions;

    const database = props.existingDatabase ?? createAurora(this, this.vpc, vpcSubnets, props.aurora);
    this.cluster = (database as Partial<Aurora>).cluster;
    this.databaseLogin = database.login;
    this.connectionBudget = checkBudget(this.node.path, concurrency, database.maxConnections);
    const databaseUrl = connectDatabase(this, database, [api, tick, prune, migrate]);
    // A cluster has its address before it has an instance to answer there.
    const needs = [database.peer, ...(database.peer?.connections.securityGroups ?? [])].filter((need) =>
      Construct.isConstruct(need),
    );
    migrateOnDeploy(this, this.functions, databaseUrl, needs);

    this.adminToken = createSecret(
      this,
      'AdminToken',
      "Dirigent's first admin token",
      'People hold it, not a service.',
    );
    giveSecret(migrate, 'DIRIGENT_TOKEN', this.adminToken);
    this.secretKey = props.secretKey ?? createSecretKey(this);

    this.volumeBucket = props.volumes?.existingBucket ?? createVolumeBucket(this, props.volumes);
    grantVolumes(this.volumeBucket, { api, prune });
    if (!props.vpc) addS3Endpoint(this.vpc, this.volumeBucket);

    this.httpApi = createHttpApi(this, api, retention, props.api);
    this.url = props.api?.publicUrl ?? this.httpApi.apiEndpoint;
    for (const fn of [api, tick]) giveSecret(fn, 'DIRIGENT_SECRET_KEY', this.secretKey);
    for (const fn of [api, tick, prune]) fn.addEnvironment('DIRIGENT_PUBLIC_URL', this.url);
    if (props.oidc) {
      const { issuer, audience, claim } = props.oidc;
      api.addEnvironment('DIRIGENT_OIDC_ISSUER', issuer).addEnvironment('DIRIGENT_OIDC_AUDIENCE', audience);
      if (claim) api.addEnvironment('DIRIGENT_OIDC_CLAIM', claim);
    }
    if (props.mail) allowMail(tick, props.mail);
    if (props.webhookAllowedCidrs?.length)
      tick.addEnvironment('DIRIGENT_WEBHOOK_ALLOW', props.webhookAllowedCidrs.join());

    const deployment = `${Stack.of(this).stackName}/${this.node.addr.slice(2, 10)}`;
    for (const fn of [tick, prune]) fn.addEnvironment('DIRIGENT_DEPLOYMENT', deployment);
    this.deadLetterQueue = createSchedules(this, this.functions, props.pruneSchedule);
    this.alarmTopic = props.alarmTopic ?? createAlarmTopic(this);
    const { httpApi, deadLetterQueue } = this;
    this.alarms = createAlarms(this, this.alarmTopic, { deployment, httpApi, deadLetterQueue });
  }
}
