// What of an error leaves a side by default. That depends on how far the other side can be trusted.

/** Both ends are one program. */
export const EXPOSE_ALL = { stack: true, fields: true };
export const EXPOSE_STACK = { stack: true, fields: false };
export const EXPOSE_NONE = { stack: false, fields: false };
