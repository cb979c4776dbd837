/** A static file server for the site, on the loopback interface only. */

import { createServer, type Server } from "node:http";

import sirv from "sirv";

export function serve(folder: string, port: number): Promise<Server> {
  // Pages of other origins may embed the element from here.
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
  });
  const server = createServer(files);
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}
