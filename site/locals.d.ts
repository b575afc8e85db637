/// <reference types="astro/client" />

declare namespace App {
  interface Locals {
    result?: import("../core/run/result.ts").Result;
  }
}

/** The built site, as package.json's `imports` names it. */
declare module "#renderer" {
  export function render(page: string, locals: App.Locals): Promise<string>;
}
