/** The answer to an instructor who is adding an exercise to a course. */
import { randomUUID } from 'node:crypto';
import { CLAIM, LTI_VERSION } from './claims.js';
import type { LtiPlatform } from './platform.js';
import type { ToolKey } from './tool-key.js';

export interface DeepLinkRequest {
  deployment: string;
  returnUrl: string;
  /** The platform's own, to be handed back unchanged. */
  data?: unknown;
}

export interface LinkedExercise {
  id: string;
  title: string;
  points: number;
  launchUrl: string;
}

/** The browser posts this as the field `JWT` to the request's `returnUrl`. */
export function deepLinkResponse(
  key: ToolKey,
  platform: LtiPlatform,
  { deployment, data }: DeepLinkRequest,
  { id, title, points, launchUrl }: LinkedExercise,
): Promise<string> {
  const lineItem = points > 0 ? { scoreMaximum: points, label: title, resourceId: id } : undefined;
  return key.sign({
    iss: platform.clientId,
    aud: platform.issuer,
    nonce: randomUUID(),
    [CLAIM.messageType]: 'LtiDeepLinkingResponse',
    [CLAIM.version]: LTI_VERSION,
    [CLAIM.deployment]: deployment,
    [CLAIM.deepLinkingData]: data ?? undefined,
    [CLAIM.contentItems]: [{ type: 'ltiResourceLink', title, url: launchUrl, custom: { exercise: id }, lineItem }],
  });
}
