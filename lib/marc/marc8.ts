/** The content of public/marc8.json. */
export interface Marc8Tables {
  version: number;
}
