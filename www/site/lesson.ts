/** The script of the lessons and of the manual's pages. */

import { loadFonts } from "../element/fonts.ts";
import { assets } from "../embed.ts";
import { enhancePage, handOver } from "./page.ts";

void loadFonts(assets);
enhancePage((files) => void handOver(files));
