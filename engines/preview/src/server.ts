import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { messageOf, TextError } from "@site/text";
import { CLIENT_PATH, CLIENT_SCRIPT, EVENTS_PATH, type Versions } from "./pages.ts";
import type { Resource } from "./resource.ts";
import { respond } from "./respond.ts";

const isLoopback = (name: string): boolean => /^(?:(?:.+\.)?localhost|127\.[\d.]+|::1)$/i.test(name);

/** HTTP for the preview: outputs, and the events that reload them. */
export class PreviewServer {
  readonly #server: Server = createServer((request, response) => {
    this.#handle(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(response, (error as NodeJS.ErrnoException).code === "ENOENT" ? 404 : 500, messageOf(error));
    });
  });
  readonly #listeners = new Set<ServerResponse>();
  // From the clock, so that pages left open reload after a restart too.
  readonly #versions: Versions = { pages: Date.now(), styles: 0 };
  #bind = "";

  constructor(readonly find: (pathname: string) => Promise<Resource>) {}

  /** Gives the address to open. */
  listen(port: number, bind: string): Promise<string> {
    this.#bind = bind;
    return new Promise((resolve, reject) => {
      this.#server.once("error", (error: NodeJS.ErrnoException) => {
        const cause = error.code === "EADDRINUSE" ? "the port is in use" : error.message;
        reject(
          new TextError(`cannot listen on ${bind}, port ${port}: ${cause}`, {
            fix: "Choose another port with -p, or another address with -b.",
          }),
        );
      });
      this.#server.listen(port, bind || undefined, () => {
        const host = ["", "0.0.0.0", "::"].includes(bind) ? "localhost" : isIP(bind) === 6 ? `[${bind}]` : bind;
        resolve(`http://${host}:${(this.#server.address() as AddressInfo).port}/`);
      });
    });
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  announce(change: keyof Versions): void {
    this.#versions[change]++;
    for (const listener of this.#listeners) this.#tell(listener);
  }

  #tell(listener: ServerResponse): void {
    listener.write(`retry: 500\ndata: ${JSON.stringify(this.#versions)}\n\n`);
  }

  async #handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("Cache-Control", "no-store");
    if (request.method !== "GET" && request.method !== "HEAD")
      return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    const host = request.headers.host ?? "localhost";
    const name = /^\[([\da-f:.]+)\](?::\d+)?$|^([\w.-]+)(?::\d+)?$/i.exec(host)?.slice(1).find(Boolean);
    // A web page could otherwise read drafts, by pointing its own name at this machine.
    if (!name || (isLoopback(this.#bind) && !isLoopback(name)))
      return refuse(response, 403, "This preview answers only to localhost. Use -b to share it.");
    const pathname = decodePath(request.url ?? "/");
    if (pathname === undefined) return refuse(response, 400, "The address is not valid.");

    if (pathname === CLIENT_PATH)
      response.writeHead(200, { "Content-Type": "text/javascript; charset=utf-8" }).end(CLIENT_SCRIPT);
    else if (pathname === EVENTS_PATH) {
      this.#listeners.add(response.writeHead(200, { "Content-Type": "text/event-stream" }));
      response.on("close", () => this.#listeners.delete(response));
      this.#tell(response);
    } else {
      const resource = await this.find(pathname);
      await respond(request, response, resource, `http://${host}`, { ...this.#versions });
    }
  }
}

function decodePath(url: string): string | undefined {
  try {
    return url.startsWith("/") ? decodeURIComponent(url.replace(/[?#].*/, "")).replace(/\/+/g, "/") : undefined;
  } catch {
    return undefined;
  }
}

function refuse(response: ServerResponse, status: number, reason: string): Promise<void> {
  return new Promise((resolve) =>
    response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`, resolve),
  );
}
