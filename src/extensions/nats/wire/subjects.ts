// The subjects of a service. Later releases must go on using them.
import { describe } from '../../../support/errors/describe.js';
import { malformed, type WireName } from '../../links/wire/messages.js';

// A broker closes the connection that sends it a line of over 4,096 bytes. A probe's line has two
// addresses, and a character may take three bytes.
const MAX_TOKEN = 256;
const MAX_REPLY = 512;

// A reply subject of `<anything>.callwire1.<id>` says that its caller knows these extensions.
const LINK_MARK = '.callwire1';

/** The subjects under one service's name. */
export class Subjects {
  /** The name as a token, which is also the name of the queue group. */
  readonly service: string;
  readonly anyCall: string;
  readonly anyEvent: string;
  /** What is sent here reaches every server. */
  readonly servers: string;
  /** What is sent here reaches every link. */
  readonly links: string;

  constructor(name: string) {
    const service = (this.service = toToken(name));
    this.anyCall = `${service}.call.*`;
    this.anyEvent = `${service}.event.*`;
    this.servers = `${service}.servers`;
    this.links = `${service}.links`;
  }

  call(name: WireName): string {
    return `${this.service}.call.${toToken(name)}`;
  }

  event(name: WireName): string {
    return `${this.service}.event.${toToken(name)}`;
  }

  server(id: string): string {
    return `${this.service}.server.${toToken(id)}`;
  }
}

/** Escapes a name, so that the broker finds no separator or wildcard in it. */
export function toToken(name: WireName): string {
  const text = String(name);
  const token = /^[\w-]+$/.test(text) ? text : escape(text);
  if (token.length <= MAX_TOKEN) return token;
  throw new RangeError(
    `The name ${describe(text)} is too long for NATS: it has ${token.length} characters once escaped, and the limit is ${MAX_TOKEN}.`,
  );
}

function escape(text: string): string {
  if (/\p{Surrogate}/u.test(text))
    throw new RangeError(`The name ${describe(text)} has half a character, so it cannot be sent.`);
  const byCode = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[.!~*'()]/g, byCode) || '%';
}

export function lastToken(subject: string): string {
  return subject.slice(subject.lastIndexOf('.') + 1);
}

/** A token that nobody else has, or can guess. */
export function randomToken(): string {
  const parts = crypto.getRandomValues(new Uint32Array(3));
  return Array.from(parts, (part) => part.toString(36).padStart(7, '0')).join('');
}

/** A client takes an empty prefix for none. */
export function newLinkAddress(inboxPrefix: string | undefined): string {
  return `${inboxPrefix || '_INBOX'}.${randomToken()}${LINK_MARK}`;
}

export function isLinkAddress(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value.endsWith(LINK_MARK) &&
    value.length <= MAX_REPLY &&
    isPlain(value)
  );
}

/** Enough of a link's address for it to know itself by. The whole would let others cancel its calls. */
export function fingerprintOf(link: string): string {
  return lastToken(link.slice(0, -LINK_MARK.length)).slice(0, 7);
}

/** Throws for a reply subject that must not be published to. Empty stands for none. */
export function checkReply(reply: string): void {
  if (reply.length > MAX_REPLY) throw malformed('its reply subject is too long');
  if (reply && !isPlain(reply))
    throw malformed(`its reply subject ${describe(reply)} is no plain subject`);
}

/** White space would end the line that a subject is sent on, and not every client checks for it. */
function isPlain(subject: string): boolean {
  return !/[\s\p{Cc}]|(?:^|\.)[*>]?(?:\.|$)/u.test(subject);
}

/** A service import gives each request a reply subject of the broker's own. */
export function isRewritten(reply: string): boolean {
  return reply.startsWith('_R_.');
}

/** Where a call from a link came from. */
export interface Origin {
  readonly link: string;
  /** The link's own number for the call. */
  readonly id: number;
}

/** `reply` has been checked. */
export function originOf(reply: string): Origin | undefined {
  const dot = reply.lastIndexOf('.');
  const [link, id] = [reply.slice(0, dot), Number(reply.slice(dot + 1))];
  return link.endsWith(LINK_MARK) && Number.isSafeInteger(id) ? { link, id } : undefined;
}
