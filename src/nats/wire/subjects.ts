// The subjects of a service. Later releases must go on using them.
import { describe } from '../../errors/describe';
import type { WireName } from '../../remote/wire/messages';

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

export function newLinkAddress(inboxPrefix = '_INBOX'): string {
  return `${inboxPrefix}.${randomToken()}${LINK_MARK}`;
}

export function isLinkAddress(value: unknown): value is string {
  return typeof value === 'string' && value.endsWith(LINK_MARK) && isAnswerable(value);
}

export function isAnswerable(reply: string): boolean {
  return reply.length <= MAX_REPLY;
}

/** Where a call from a link came from. */
export interface Origin {
  readonly link: string;
  /** The link's own number for the call. */
  readonly id: number;
}

export function originOf(reply: string): Origin | undefined {
  const dot = reply.lastIndexOf('.');
  const [link, id] = [reply.slice(0, dot), Number(reply.slice(dot + 1))];
  return isLinkAddress(link) && Number.isSafeInteger(id) ? { link, id } : undefined;
}
