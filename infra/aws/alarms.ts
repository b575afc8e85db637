interface Watched {
  run: aws.sfn.StateMachine;
  nightly: { machine: aws.sfn.StateMachine; schedules: aws.scheduler.ScheduleGroup };
  trigger: sst.aws.Function;
  expire: sst.aws.Function;
  /** Only with sign-in. */
  account?: sst.aws.Function;
}

/** An invalid or infeasible file is no failure: its run succeeds, with a receipt that says so. */
export function createAlarms({ run, nightly, trigger, expire, account }: Watched, email: string | undefined): void {
  const topic = new aws.sns.Topic("Alarms");
  if (email) new aws.sns.TopicSubscription("AlarmEmail", { topic: topic.arn, protocol: "email", endpoint: email });
  const alarm = (
    name: string,
    namespace: string,
    metricName: string,
    dimensions?: Record<string, $util.Input<string>>,
  ): void => {
    new aws.cloudwatch.MetricAlarm(name, {
      namespace,
      metricName,
      dimensions,
      statistic: "Sum",
      period: 300,
      evaluationPeriods: 1,
      threshold: 0,
      comparisonOperator: "GreaterThanThreshold",
      treatMissingData: "notBreaching",
      alarmActions: [topic.arn],
    });
  };
  alarm("RunFailed", "AWS/States", "ExecutionsFailed", { StateMachineArn: run.arn });
  alarm("RunTimedOut", "AWS/States", "ExecutionsTimedOut", { StateMachineArn: run.arn });
  alarm("NightlyFailed", "AWS/States", "ExecutionsFailed", { StateMachineArn: nightly.machine.arn });
  alarm("NightlyNotStarted", "AWS/Scheduler", "InvocationDroppedCount", { ScheduleGroup: nightly.schedules.name });
  alarm("TriggerFailed", "AWS/Lambda", "Errors", { FunctionName: trigger.name });
  alarm("ExpiryFailed", "AWS/Lambda", "Errors", { FunctionName: expire.name });
  if (account) alarm("SignInFailed", "Outrank", countLoggedErrors(account));
}

/** The account function answers a failure with a page, so Lambda counts no error. Returns the name of a metric that does. */
function countLoggedErrors(account: sst.aws.Function): string {
  const name = `${$app.name}-${$app.stage}-account-errors`;
  new aws.cloudwatch.LogMetricFilter("AccountErrors", {
    logGroupName: account.nodes.logGroup.apply((group) => group?.name ?? $output("")),
    pattern: '{ $.level = "error" }',
    metricTransformation: { namespace: "Outrank", name, value: "1" },
  });
  return name;
}
