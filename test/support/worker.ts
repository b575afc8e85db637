import { jobHandler } from "../../core/run/hosts/jobs.ts";

/** A worker on this thread. It notes its `jobs` and the `questions` that it asks, and refuses one while it has another. */
export function worker() {
  let hear;
  const handle = jobHandler((reply) => hear(reply));
  const self = {
    jobs: [],
    questions: [],
    isBusy: false,
    tell: (news) => void handle(structuredClone(news)),
    async call(job, onNote) {
      if (self.isBusy) throw new Error("A worker was given two jobs at once.");
      self.jobs.push(job);
      self.isBusy = true;
      await new Promise((resolve) => setImmediate(resolve));
      const value = await new Promise((resolve, reject) => {
        hear = (reply) => {
          if (reply.question) self.questions.push(reply.question.kind);
          return "value" in reply ? resolve(reply.value) : onNote?.(reply);
        };
        handle(structuredClone(job)).catch(reject);
      });
      self.isBusy = false;
      return value;
    },
  };
  return self;
}
