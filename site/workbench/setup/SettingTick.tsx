import type { JSX } from "preact";
import { type KeyOf, settingOf } from "../../../core/setup/settings.ts";
import { setting } from "../changes/framing.ts";
import { Tick } from "../controls/Choice.tsx";
import { useEditor } from "./editor.ts";

/** A setting that is either on or off, under its own title. */
export function SettingTick({ setting: key }: { setting: KeyOf<"tick"> }): JSX.Element {
  const { setup, act } = useEditor();
  return <Tick label={settingOf(key).title} isOn={setup[key] ?? false} onChange={(isOn) => act(setting(key, isOn))} />;
}
