import { PutBucketNotificationConfigurationCommand, type S3Client } from "@aws-sdk/client-s3";
import { CreateQueueCommand, DeleteMessageCommand, ReceiveMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import type { S3Event } from "aws-lambda";
import { jobsOf } from "../functions/shared/job.ts";
import type { S3Server } from "./s3-server.ts";

export const CLIENT = { region: "us-east-1", credentials: { accessKeyId: "local", secretAccessKey: "local" } };

/** fauxqs sends S3 events to a queue, in order, so that each is matched with its version. This passes them on as S3 would to a Lambda, until `signal` aborts. */
export async function watchUploads(
  server: S3Server,
  s3: S3Client,
  inbox: string,
  onEvent: (event: S3Event) => void,
  signal: AbortSignal,
): Promise<void> {
  const sqs = new SQSClient({ ...CLIENT, endpoint: server.url, useQueueUrlAsEndpoint: false });
  const { QueueUrl } = await sqs.send(
    new CreateQueueCommand({ QueueName: "uploads.fifo", Attributes: { FifoQueue: "true" } }),
  );
  const QueueConfigurations = [
    { QueueArn: "arn:aws:sqs:us-east-1:000000000000:uploads.fifo", Events: ["s3:ObjectCreated:*" as const] },
  ];
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: inbox,
      NotificationConfiguration: { QueueConfigurations },
    }),
  );

  async function poll(): Promise<void> {
    while (!signal.aborted) {
      const { Messages = [] } = await sqs.send(
        new ReceiveMessageCommand({ QueueUrl, WaitTimeSeconds: 1, MaxNumberOfMessages: 10 }),
        { abortSignal: signal },
      );
      for (const { Body = "{}", ReceiptHandle } of Messages) {
        const event = JSON.parse(Body) as S3Event;
        for (const { key } of jobsOf(event)) event.Records[0].s3.object.versionId = server.claimVersion(key);
        onEvent(event);
        await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
      }
    }
  }
  poll().catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
}
