export const STATUS = {
  invalid: 400,
  unordered: 400,
  stranger: 401,
  foreign: 403,
  absent: 404,
  method: 405,
  answered: 409,
  ahead: 409,
  large: 413,
  type: 415,
  frequent: 429,
  fault: 500,
  full: 503,
  unsaved: 503,
} as const;

export type Reason = keyof typeof STATUS;

/** A request that is turned down. The respondent reads the reason in their language; `detail` is for a programmer. */
export class Refusal extends Error {
  readonly reason: Reason;
  readonly detail?: string;

  constructor(reason: Reason, detail?: string) {
    super(detail ?? reason);
    this.reason = reason;
    this.detail = detail;
  }
}
