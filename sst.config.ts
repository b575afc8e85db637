// oxlint-disable-next-line typescript/triple-slash-reference -- SST declares its globals this way.
/// <reference path="./.sst/platform/config.d.ts" />

export default $config({
  app: ({ stage }) => ({
    name: "outrank",
    home: "aws",
    removal: stage === "production" ? "retain" : "remove",
  }),
  async run() {
    const { deploy } = await import("./infra/aws/index.ts");
    return deploy();
  },
});
