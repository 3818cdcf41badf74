// The banner that says why the page is not up to date, and asks for the token.

import { control, part, setText } from "../dom.js";
import { failureText, ServiceError } from "./client.js";

/** @import { Client } from "./client.js" */

export class Notices {
  #outage = part("outage");
  #signIn = part("sign-in");
  #token = control("token", HTMLInputElement);

  /** @param {Client} client @param {() => void} reconnect */
  constructor(client, reconnect) {
    this.client = client;
    this.#signIn.addEventListener("submit", (event) => {
      event.preventDefault();
      client.useToken(this.#token.value.trim());
      this.#token.value = "";
      reconnect();
    });
  }

  /** @param {unknown} error */
  show(error) {
    const needsToken = error instanceof ServiceError && error.needsToken;
    document.body.classList.add("stale");
    this.#outage.hidden = needsToken;
    this.#signIn.hidden = !needsToken;
    if (needsToken) {
      setText(
        part("token-prompt"),
        this.client.hasToken ? "That token was refused. Token" : "This service needs its token",
      );
      this.#token.focus();
    } else {
      setText(this.#outage, `No connection. ${failureText(error)} Trying again…`);
    }
  }

  clear() {
    document.body.classList.remove("stale");
    this.#outage.hidden = this.#signIn.hidden = true;
  }
}
