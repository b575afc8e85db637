import { NOT_READABLE, RUN_TIMEOUT_SECONDS } from "../functions/shared/job.ts";
import { type FunctionName, SPECS } from "./specs.ts";

/** Amazon States Language, with JSONPath so that a local interpreter can run the very same text. */
export interface Definition {
  StartAt: string;
  States: Record<string, object>;
  TimeoutSeconds?: number;
}

export const RUN_STAGES = ["plan", "search", "reduce", "publish", "fail"] as const;
export const START_EXECUTION = "arn:aws:states:::states:startExecution";

/** A busy account throttles for minutes, so that is waited out. Anything else gets two more tries. */
const RETRY = [
  { ErrorEquals: ["NoShards"], MaxAttempts: 0 },
  {
    ErrorEquals: ["Lambda.TooManyRequestsException"],
    IntervalSeconds: 10,
    BackoffRate: 2,
    MaxDelaySeconds: 600,
    MaxAttempts: 10,
    JitterStrategy: "FULL",
  },
  { ErrorEquals: ["States.ALL"], IntervalSeconds: 2, BackoffRate: 2, MaxAttempts: 2, JitterStrategy: "FULL" },
];

/** These waits add up to over 18 minutes, which outlasts the 15 in which a new inbox may answer 404. */
const UNTIL_READABLE = {
  ErrorEquals: [NOT_READABLE],
  IntervalSeconds: 5,
  BackoffRate: 2,
  MaxDelaySeconds: 120,
  MaxAttempts: 13,
};

function invoke(name: FunctionName, arn: string): object {
  return { Type: "Task", Resource: arn, TimeoutSeconds: SPECS[name].seconds + 30, Retry: RETRY };
}

function anyError(next: string, resultPath: string | null = null): object[] {
  return [{ ErrorEquals: ["States.ALL"], ResultPath: resultPath, Next: next }];
}

/** One run: Shards and Reduce repeat for each round. Only keys pass between the states; the data is in the work bucket. */
export function runDefinition(arns: Record<(typeof RUN_STAGES)[number], string>, shardsAtOnce: number): Definition {
  const Catch = anyError("RecordFailure", "$.error");
  return {
    StartAt: "Plan",
    TimeoutSeconds: RUN_TIMEOUT_SECONDS,
    States: {
      Plan: {
        ...invoke("plan", arns.plan),
        Retry: [UNTIL_READABLE, ...RETRY],
        ResultPath: "$.step",
        Catch,
        Next: "WhatNext",
      },
      WhatNext: {
        Type: "Choice",
        Choices: [
          { Variable: "$.step.next", StringEquals: "nothing", Next: "Done" },
          { Variable: "$.step.next", StringEquals: "publish", Next: "Publish" },
        ],
        Default: "Shards",
      },
      Shards: {
        Type: "Map",
        ItemsPath: "$.step.calls",
        ItemSelector: { "job.$": "$.job", "round.$": "$.step.round", "shard.$": "$$.Map.Item.Value" },
        MaxConcurrency: shardsAtOnce,
        // One uncaught failure would end every shard. The reducer notices which are missing.
        ItemProcessor: {
          StartAt: "Search",
          States: {
            Search: { ...invoke("search", arns.search), Catch: anyError("ShardLost"), End: true },
            ShardLost: { Type: "Pass", OutputPath: "$.shard", End: true },
          },
        },
        ResultPath: null,
        Catch,
        Next: "Reduce",
      },
      Reduce: {
        ...invoke("reduce", arns.reduce),
        Parameters: { "job.$": "$.job", "round.$": "$.step.round" },
        ResultPath: "$.step",
        Catch,
        Next: "WhatNext",
      },
      Publish: { ...invoke("publish", arns.publish), ResultPath: null, Catch, Next: "Done" },
      Done: { Type: "Succeed" },
      RecordFailure: { ...invoke("fail", arns.fail), ResultPath: null, Next: "Failed" },
      Failed: { Type: "Fail", Error: "RunFailed", Cause: "The run's receipt and logs say why." },
    },
  };
}

/** Step Functions' errors are met both with and without the suffix, and its documentation does not settle which. */
function startErrors(...names: string[]): string[] {
  return names.flatMap((name) => [`StepFunctions.${name}`, `StepFunctions.${name}Exception`]);
}

/**
 * One page of the inbox, a few runs at a time. The next page is a new execution, so no history grows too long. A run
 * that fails, or cannot be started, stops no other, but the page then ends as failed, which raises an alarm.
 */
export function nightlyDefinition(listArn: string, runMachineArn: string, runsAtOnce: number): Definition {
  const Retry = [
    {
      ErrorEquals: startErrors("ExecutionLimitExceeded", "Throttling", "SdkClient"),
      IntervalSeconds: 10,
      MaxAttempts: 5,
    },
  ];
  return {
    StartAt: "List",
    States: {
      List: { ...invoke("nightly", listArn), Next: "Portfolios" },
      Portfolios: {
        Type: "Map",
        ItemsPath: "$.jobs",
        MaxConcurrency: runsAtOnce,
        ItemProcessor: {
          StartAt: "Run",
          States: {
            Run: {
              Type: "Task",
              Resource: `${START_EXECUTION}.sync`,
              Parameters: { StateMachineArn: runMachineArn, "Name.$": "$.id", Input: { "job.$": "$" } },
              TimeoutSeconds: RUN_TIMEOUT_SECONDS + 600,
              ResultPath: null,
              Retry,
              Catch: [{ ErrorEquals: startErrors("ExecutionAlreadyExists"), Next: "Ran" }, ...anyError("Missed")],
              Next: "Ran",
            },
            Ran: { Type: "Pass", Result: "ran", End: true },
            Missed: { Type: "Pass", Result: "missed", End: true },
          },
        },
        ResultSelector: { "missed.$": "States.ArrayContains($, 'missed')" },
        ResultPath: "$.runs",
        Next: "IsThereMore",
      },
      IsThereMore: {
        Type: "Choice",
        Choices: [{ Variable: "$.more", BooleanEquals: true, Next: "NextPage" }],
        Default: "WasAnyMissed",
      },
      NextPage: {
        Type: "Task",
        Resource: START_EXECUTION,
        Parameters: { "StateMachineArn.$": "$$.StateMachine.Id", "Input.$": "$.next" },
        Retry: [{ ErrorEquals: ["States.ALL"], IntervalSeconds: 10, MaxAttempts: 5 }],
        ResultPath: null,
        Next: "WasAnyMissed",
      },
      WasAnyMissed: {
        Type: "Choice",
        Choices: [{ Variable: "$.runs.missed", BooleanEquals: true, Next: "Failed" }],
        Default: "Done",
      },
      Failed: { Type: "Fail", Error: "RunMissed", Cause: "A portfolio's run failed, or could not be started." },
      Done: { Type: "Succeed" },
    },
  };
}
