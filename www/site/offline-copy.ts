/** The page's side of the offline copy: it starts the service worker, and offers to keep the whole site. */

import type { CacheOrder, CacheProgress } from "./offline-protocol.ts";

async function send(order: CacheOrder, onProgress: (progress: CacheProgress) => void): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: MessageEvent<CacheProgress>) => onProgress(data);
  (await navigator.serviceWorker.ready).active?.postMessage(order, [port2]);
}

class Offer {
  private readonly button = document.createElement("button");
  private readonly bar = document.createElement("progress");
  private readonly status = document.createElement("span");

  constructor(place: Element | null) {
    this.button.hidden = true;
    this.bar.hidden = true;
    this.bar.ariaLabel = "Keeping the site offline";
    this.status.role = "status";
    this.button.onclick = () => {
      this.button.hidden = true;
      this.bar.hidden = false;
      this.status.textContent = "";
      void send({ kind: "everything" }, (progress) => this.showDownload(progress));
    };
    place?.append(this.button, this.bar, this.status);
  }

  show({ kept, total }: CacheProgress): void {
    const megabytes = Math.max((total - kept) / 1e6, 0.1).toFixed(1);
    this.button.textContent = `Keep everything offline (${megabytes} MB)`;
    this.button.hidden = kept === total || !this.bar.hidden;
    if (kept === total) this.status.textContent = "The whole site works offline on this device.";
  }

  private showDownload(progress: CacheProgress): void {
    this.bar.value = progress.kept / progress.total;
    this.bar.hidden = progress.failed === true || progress.kept === progress.total;
    if (progress.failed) this.status.textContent = "The download stopped. Check the connection and the free space.";
    this.show(progress);
  }
}

export async function keepOffline(site: URL): Promise<void> {
  await navigator.serviceWorker.register(new URL("offline.js", site));
  const offer = new Offer(document.querySelector("footer .offline"));
  // The worker keeps what passes through it. On a first visit, it has to be told what came before it.
  const keep = (urls: string[]) => send({ kind: "used", urls }, (progress) => offer.show(progress));
  const observer = new PerformanceObserver((list) => void keep(list.getEntries().map(({ name }) => name)));
  observer.observe({ type: "resource", buffered: true });
  await keep([location.href]);
}
