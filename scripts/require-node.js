// Plain JavaScript, because it must run on the Node that cannot run the build.
if (Number(process.versions.node.split(".")[0]) < 24) {
  console.error(
    `Building Outrank needs Node 24, but npm scripts are running on ${process.version}.\n` +
      'Run "npm ci" without --ignore-scripts or --omit=dev: it installs Node 24 for this folder alone.',
  );
  process.exit(1);
}
