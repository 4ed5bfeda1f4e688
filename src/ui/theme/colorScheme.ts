import { create } from 'zustand';

export const COLOR_SCHEMES = ['system', 'light', 'dark'] as const;
export type ColorScheme = (typeof COLOR_SCHEMES)[number];

const KEY = 'headroom:theme';

function storedScheme(): ColorScheme {
  try {
    return COLOR_SCHEMES.find((scheme) => scheme === localStorage.getItem(KEY)) ?? 'system';
  } catch {
    return 'system';
  }
}

export const useColorScheme = create<ColorScheme>(storedScheme);

export function applyColorScheme(scheme: ColorScheme = useColorScheme.getState()): void {
  document.documentElement.dataset.theme = scheme;
}

export function chooseColorScheme(scheme: ColorScheme): void {
  useColorScheme.setState(scheme, true);
  applyColorScheme(scheme);
  try {
    localStorage.setItem(KEY, scheme);
  } catch {
    // With storage blocked, the choice lasts until the page closes.
  }
}
