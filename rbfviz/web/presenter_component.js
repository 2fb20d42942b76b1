// Moves the presenter's secret from the address to a cookie. `replace` leaves no step for Back to return to.

export default function ({ data: cookieName }) {
  const address = new URL(location.href);
  const secret = address.searchParams.get("presenter");
  if (secret === null) return;
  // biome-ignore lint/suspicious/noDocumentCookie: `cookieStore` exists only over HTTPS
  document.cookie = `${cookieName}=${secret}; path=/; samesite=strict`;
  address.searchParams.delete("presenter");
  location.replace(address);
}
