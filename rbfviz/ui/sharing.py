"""The link to this view, to copy or to scan."""

from urllib.parse import urlencode, urlsplit

import segno
import streamlit as st

from rbfviz.ui.base import components
from rbfviz.ui.data import link

_LONGEST_SCANNED = 600  # a longer link makes squares too small for a phone at the back of the room


def show() -> None:
    query = {name: text for name, text in link.query().items() if name != "unread"}
    address = f"{st.context.url or ''}?{urlencode(query)}"
    is_local = urlsplit(address).hostname == "localhost"
    scans = not is_local and len(address) <= _LONGEST_SCANNED
    code = segno.make_qr(address).svg_data_uri(light="#fff") if scans else None
    st.caption("This link opens the same page with the same data, settings and seed.")
    components.mount("share", data={"address": address, "code": code})
    if is_local:
        st.caption(
            "“localhost” works on this machine only. For a QR code, start with `rbfviz --classroom` and open "
            "this machine's address on the room's network."
        )
    elif not scans:
        st.caption("It is too long for a QR code.")
    if "kept" in query or "optima" in query:
        st.warning(
            "An uploaded file or a large dataset cannot travel in a link, so this one works in your browser only. "
            "Share the saved experiment instead."
        )
