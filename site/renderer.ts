import { createApp } from "astro/app/entrypoint";

const app = createApp({ streaming: false });

/** The entry point of the built site: renders one page with the given data. */
export async function render(page: string, locals: App.Locals): Promise<string> {
  const response = await app.render(new Request(`http://localhost/${page}`), { locals });
  if (!response.ok) throw new Error(`The ${page} page could not be rendered. This is a fault in Outrank.`);
  return response.text();
}
