import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Duration } from 'aws-cdk-lib';
import * as ec2 from 'aws-cdk-lib/aws-ec2';
import * as iam from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import type { Concurrency, FunctionName } from './budget.ts';
import { except, exceptWildcard } from './nag.ts';

export type Functions = Readonly<Record<FunctionName, lambda.Function>>;

interface Placement {
  vpc: ec2.IVpc;
  vpcSubnets: ec2.SubnetSelection;
  concurrency: Concurrency;
  retention: RetentionDays;
}

/** Built with the package, so that deploying takes no bundler. */
export const BUNDLES: string = join(
  dirname(createRequire(import.meta.url).resolve('dirigent/package.json')),
  'dist/lambda',
);

/** API Gateway waits 30 seconds, and Lambda allows 900. */
const TIMEOUT_SECONDS = { api: 29, tick: 110, prune: 900, migrate: 900 };

/** What Lambda needs of a function's role to put the function in a VPC. */
const NETWORK_ACTIONS = [
  'ec2:CreateNetworkInterface',
  'ec2:DescribeNetworkInterfaces',
  'ec2:DescribeSubnets',
  'ec2:DeleteNetworkInterface',
  'ec2:AssignPrivateIpAddresses',
  'ec2:UnassignPrivateIpAddresses',
];

/** Each has a role and a security group of its own, which allow only its log and HTTPS to begin with. */
export function createFunctions(parent: Construct, { vpc, vpcSubnets, concurrency, retention }: Placement): Functions {
  const code = lambda.Code.fromAsset(BUNDLES);
  const create = (id: string, name: FunctionName): lambda.Function => {
    const scope = new Construct(parent, id);
    const logGroup = new LogGroup(scope, 'Logs', { retention });
    const role = new iam.Role(scope, 'Role', { assumedBy: new iam.ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    const network = { actions: NETWORK_ACTIONS, resources: ['*'] };
    role.addToPolicy(new iam.PolicyStatement(network));
    // Only calls that the function's own code makes have this key.
    const conditions = { Null: { 'lambda:SourceFunctionArn': 'false' } };
    role.addToPolicy(new iam.PolicyStatement({ ...network, effect: iam.Effect.DENY, conditions }));
    const securityGroup = new ec2.SecurityGroup(scope, 'SecurityGroup', { vpc, allowAllOutbound: false });
    // The tick delivers to whichever port a Webhook or the mail server has.
    securityGroup.addEgressRule(ec2.Peer.anyIpv4(), name === 'tick' ? ec2.Port.allTcp() : ec2.Port.HTTPS);

    const fn = new lambda.Function(scope, 'Function', {
      description: `Dirigent's ${name} function`,
      code,
      handler: `${name}.handler`,
      runtime: lambda.Runtime.NODEJS_24_X,
      architecture: lambda.Architecture.ARM_64,
      memorySize: 1024,
      timeout: Duration.seconds(TIMEOUT_SECONDS[name]),
      reservedConcurrentExecutions: concurrency[name],
      role,
      logGroup,
      vpc,
      vpcSubnets,
      securityGroups: [securityGroup],
    });
    exceptWildcard(fn, '*', "Lambda needs it to attach the function to the VPC. The function's code is denied it.");
    except(fn, 'L1', 'The bundles are tested on Node 24, a long-term release that Lambda supports until April 2028.');
    return fn;
  };
  return {
    api: create('Api', 'api'),
    tick: create('Tick', 'tick'),
    prune: create('Prune', 'prune'),
    migrate: create('Migrate', 'migrate'),
  };
}
