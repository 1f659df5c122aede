import { Config, settings } from '@oclif/core';

/** `root` is the package's folder. */
export function loadOclifConfig(root: string): Promise<Config> {
  settings.enableAutoTranspile = false;
  return Config.load(root);
}
