/** An LMS with which the tool is registered. Schools can share an issuer, so the client id is part of its name. */
export interface LtiPlatform {
  kind: 'canvas' | 'moodle' | 'other';
  issuer: string;
  clientId: string;
  deployments: string[];
  authUrl: string;
  keysUrl: string;
  tokenUrl: string;
  /** The `aud` of our client assertion. */
  tokenAudience: string;
  /** The origins whose pages may show ours in a frame. */
  frameOrigins: string[];
  /** Canvas only: a grade that a person entered wins over ours. */
  keepManualGrades: boolean;
}

type Endpoints = Pick<LtiPlatform, 'issuer' | 'authUrl' | 'keysUrl' | 'tokenUrl'>;

/** Canvas rejects a request that has none. */
export const USER_AGENT = 'plgrade';

/** Where an LMS at `site` has its endpoints unless it was set up otherwise. */
export function usualEndpoints(kind: LtiPlatform['kind'], site: string): Partial<Endpoints> {
  const root = site.replace(/\/+$/, '');
  if (kind === 'other') return {};
  if (kind === 'moodle') {
    const page = (name: string): string => `${root}/mod/lti/${name}.php`;
    return { issuer: root, authUrl: page('auth'), keysUrl: page('certs'), tokenUrl: page('token') };
  }
  const stage = /\.(beta|test)\.instructure\.com$/.exec(new URL(root).hostname)?.[1].concat('.') ?? '';
  return {
    issuer: `https://canvas.${stage}instructure.com`,
    authUrl: `https://sso.${stage}canvaslms.com/api/lti/authorize_redirect`,
    keysUrl: `https://sso.${stage}canvaslms.com/api/lti/security/jwks`,
    tokenUrl: `${root}/login/oauth2/token`,
  };
}

/** What the store calls a platform. */
export function platformKey({ issuer, clientId }: LtiPlatform): string {
  return JSON.stringify([issuer, clientId]);
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Tokens and grades travel only over TLS, or within one machine. */
export function isSecureUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname)));
}
