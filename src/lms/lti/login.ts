/** The first half of a launch: the platform names a user, and we send the browser back to it for a signed token. */
import * as z from 'zod';
import type { LtiPlatform } from './platform.js';

/** A login or launch that we do not accept. The message is safe to show and to log. */
export class LaunchRefused extends Error {}

const loginSchema = z.object({
  iss: z.string().min(1).max(500),
  login_hint: z.string().min(1).max(2000),
  target_link_uri: z.string().min(1).max(2000),
  lti_message_hint: z.string().max(8000).optional(),
  client_id: z.string().max(500).optional(),
  /** The frame in which the platform keeps a value for us, where cookies are blocked. */
  lti_storage_target: z.string().max(200).optional(),
});

export type LoginRequest = z.infer<typeof loginSchema>;

export function readLogin(
  fields: unknown,
  platforms: readonly LtiPlatform[],
): { login: LoginRequest; platform: LtiPlatform } {
  const { data: login, error } = loginSchema.safeParse(fields ?? {});
  if (error) throw new LaunchRefused(`The login has no valid ${error.issues[0].path.join('.')}.`);
  const matches = platforms.filter(
    ({ issuer, clientId }) => issuer === login.iss && (!login.client_id || clientId === login.client_id),
  );
  if (matches.length === 0) throw new LaunchRefused("This LMS's issuer and client id are not in plgrade's settings.");
  if (matches.length > 1) throw new LaunchRefused('The login has no client_id, and its issuer has several.');
  return { login, platform: matches[0] };
}

export function authorizationUrl(
  platform: LtiPlatform,
  login: LoginRequest,
  ours: { redirectUri: string; state: string; nonce: string },
): string {
  const url = new URL(platform.authUrl);
  const fields = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
    client_id: platform.clientId,
    redirect_uri: ours.redirectUri,
    login_hint: login.login_hint,
    lti_message_hint: login.lti_message_hint,
    state: ours.state,
    nonce: ours.nonce,
  };
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) url.searchParams.set(name, value);
  return url.href;
}
