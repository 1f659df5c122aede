import { Config, settings } from '@oclif/core';

/** `root` is the package's folder. */
export function loadConfig(root: string): Promise<Config> {
  settings.enableAutoTranspile = false;
  return Config.load(root);
}
