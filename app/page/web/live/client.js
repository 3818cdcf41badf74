// Calls to the service, with its token if it wants one.

/** @import { Problem } from "./service.d.ts" */

const TOKEN_KEY = "weft.token";
const UNAUTHORIZED = 401;

/** The service has answered, and not with 2xx. */
export class ServiceError extends Error {
  /** @param {number} status @param {Problem} problem */
  constructor(status, problem) {
    super(problem.detail);
    this.needsToken = status === UNAUTHORIZED;
    this.problem = problem;
  }
}

/** A browser may deny a page its storage. The token then lasts until a reload. */
function tabStorage() {
  try {
    return sessionStorage;
  } catch {
    return null;
  }
}

export class Client {
  #token = tabStorage()?.getItem(TOKEN_KEY) ?? "";

  get hasToken() {
    return this.#token !== "";
  }

  /** @param {string} token */
  useToken(token) {
    this.#token = token;
    tabStorage()?.setItem(TOKEN_KEY, token);
  }

  /**
   * @param {"GET" | "POST" | "DELETE"} method
   * @param {string} path Relative, since a proxy may serve the page below a prefix.
   * @param {{ body?: object, signal?: AbortSignal }} options
   */
  async call(method, path, { body, signal } = {}) {
    const headers = new Headers(body && { "Content-Type": "application/json" });
    if (this.hasToken) headers.set("Authorization", `Bearer ${this.#token}`);
    const response = await fetch(path, {
      method,
      headers,
      body: JSON.stringify(body),
      signal,
      cache: "no-store",
    });
    if (response.ok) return response;
    // A proxy's errors are no problem objects.
    const problem = await response.json().catch(() => null);
    throw new ServiceError(response.status, {
      detail: `the answer has status ${response.status}`,
      ...problem,
    });
  }
}

/** Why a call has failed, as a sentence. @param {unknown} error */
export function failureText(error) {
  if (!(error instanceof ServiceError)) return "The service does not answer.";
  return `${error.message.charAt(0).toUpperCase()}${error.message.slice(1).replace(/\.$/, "")}.`;
}
