/** The topic that hears of results. It is apart from the alarms', because its messages hold links. */
export function createNews(emails: string[]): aws.sns.Topic | undefined {
  if (emails.length === 0) return undefined;
  const topic = new aws.sns.Topic("News", { displayName: "Outrank" });
  for (const endpoint of emails)
    new aws.sns.TopicSubscription(`News-${endpoint}`, { topic: topic.arn, protocol: "email", endpoint });
  return topic;
}
