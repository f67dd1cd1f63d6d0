/** The title of a page that a customer links to. */
export async function titleOf(url) {
  const page = await (await fetch(url)).text();
  return /<title[^>]*>([^<]*)</i.exec(page)?.[1];
}
