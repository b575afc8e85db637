import type { Permission } from "./functions.ts";

export function serviceRole(name: string, service: string): aws.iam.Role {
  const Condition = { StringEquals: { "aws:SourceAccount": aws.getCallerIdentityOutput().accountId } };
  const Statement = [{ Effect: "Allow", Principal: { Service: service }, Action: "sts:AssumeRole", Condition }];
  return new aws.iam.Role(name, { assumeRolePolicy: $jsonStringify({ Version: "2012-10-17", Statement }) });
}

export function allow(name: string, role: aws.iam.Role, permissions: Permission[]): aws.iam.RolePolicy {
  const Statement = permissions.map(({ actions, resources }) => ({
    Effect: "Allow",
    Action: actions,
    Resource: resources,
  }));
  return new aws.iam.RolePolicy(name, {
    role: role.name,
    policy: $jsonStringify({ Version: "2012-10-17", Statement }),
  });
}
