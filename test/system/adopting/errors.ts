export abstract class HttpError extends Error {
  abstract readonly status: number;
}

export class Unauthorized extends HttpError {
  readonly status: number = 401;
}

export class Forbidden extends HttpError {
  readonly status: number = 403;
}

export class NotFound extends HttpError {
  readonly status: number = 404;
}
