/** Step 5 of NO-PSO: a member leaves the local front after `maxAge` generations. The archive keeps it. */
export function age<Member extends { age: number }>(front: Member[], maxAge: number): Member[] {
  for (const member of front) member.age++;
  return front.filter((member) => member.age <= maxAge);
}
