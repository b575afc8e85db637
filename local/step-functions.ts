import { randomUUID } from "node:crypto";
import { json } from "node:stream/consumers";
import { StateMachine } from "aws-local-stepfunctions";
import { type Definition, START_EXECUTION } from "../infra/definitions.ts";
import { serve, type Served } from "./http.ts";

type Interpreted = ConstructorParameters<typeof StateMachine>[0];
type Json = Parameters<StateMachine["run"]>[0];
type Ending = "SUCCEEDED" | "FAILED" | "TIMED_OUT";

export interface Execution {
  machine: string;
  input: unknown;
  ended: Promise<Ending>;
}

interface Services {
  invoke: (arn: string, event: unknown) => Promise<unknown>;
  onEnded: (execution: Execution, status: Ending) => Promise<unknown>;
  /** Replaces every wait before a retry. */
  retryMilliseconds?: number;
}

/** Validating takes longer than a small run does. The tests of the deployment validate the same definitions. */
const UNVALIDATED = { validationOptions: { noValidate: true } };

/** Runs state machine definitions in an interpreter, and adds what the service does around them. */
export class LocalStepFunctions {
  readonly definitions = new Map<string, Definition>();
  readonly executions = new Map<string, Execution>();
  private readonly services: Services;

  constructor(services: Services) {
    this.services = services;
  }

  start(machine: string, input: unknown, name: string = randomUUID()): Execution {
    if (!/^[\w-]{1,80}$/.test(name)) throw Object.assign(new Error(name), { name: "InvalidName" });
    if (this.executions.has(name)) throw Object.assign(new Error(name), { name: "ExecutionAlreadyExists" });
    const definition = this.definitions.get(machine);
    if (!definition) throw Object.assign(new Error(machine), { name: "StateMachineDoesNotExist" });
    const tasks = tasksIn(definition);
    const { retryMilliseconds } = this.services;
    const interpreter = new StateMachine(structuredClone(definition) as Interpreted, UNVALIDATED);
    const { result } = interpreter.run(input as Json, {
      context: { StateMachine: { Id: machine } },
      overrides: {
        taskResourceLocalHandlers: Object.fromEntries(
          tasks.map(([state, resource]) => [state, (event: Json) => this.call(resource, event) as Promise<Json>]),
        ),
        retryIntervalOverrides: retryMilliseconds
          ? Object.fromEntries(tasks.map(([state]) => [state, retryMilliseconds]))
          : {},
      },
    });
    const ended = result.then(
      (): Ending => "SUCCEEDED",
      async (error: Error): Promise<Ending> => {
        const status = error.name === "ExecutionTimeoutError" ? "TIMED_OUT" : "FAILED";
        await this.services.onEnded(execution, status).catch(console.error);
        return status;
      },
    );
    const execution: Execution = { machine, input, ended };
    this.executions.set(name, execution);
    return execution;
  }

  /** Waits for every execution, and for those that they start. */
  async idle(): Promise<void> {
    for (const { ended } of this.executions.values()) await ended;
  }

  /** StartExecution over HTTP, so that the trigger uses the real SDK. */
  listen(): Promise<Served> {
    return serve(async (request, response) => {
      const { stateMachineArn, name, input } = (await json(request)) as Record<string, string>;
      response.setHeader("content-type", "application/x-amz-json-1.0");
      try {
        this.start(stateMachineArn, JSON.parse(input), name);
        response.end(JSON.stringify({ executionArn: `${stateMachineArn}:${name}`, startDate: Date.now() / 1000 }));
      } catch (error) {
        response
          .writeHead(400)
          .end(JSON.stringify({ __type: (error as Error).name, message: (error as Error).message }));
      }
    });
  }

  private async call(resource: string, event: unknown): Promise<unknown> {
    if (!resource.startsWith(START_EXECUTION)) return this.services.invoke(resource, event);
    const { StateMachineArn, Input, Name } = event as { StateMachineArn: string; Input: unknown; Name?: string };
    let execution: Execution;
    try {
      execution = this.start(StateMachineArn, Input, Name);
    } catch (error) {
      throw Object.assign(error as Error, { name: `StepFunctions.${(error as Error).name}` });
    }
    if (resource.endsWith(".sync") && (await execution.ended) !== "SUCCEEDED") throw new Error("The execution failed.");
    return {};
  }
}

function tasksIn({ States }: Definition): [state: string, resource: string][] {
  return Object.entries(States as Record<string, { Resource?: string; ItemProcessor?: Definition }>).flatMap(
    ([name, { Resource, ItemProcessor }]) =>
      ItemProcessor ? tasksIn(ItemProcessor) : Resource ? [[name, Resource] as [string, string]] : [],
  );
}
