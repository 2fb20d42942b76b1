"""Who is the presenter, and so may invite the class, see its results and read the answer keys."""

import os
import secrets
from urllib.parse import urlsplit

import streamlit as st

from rbfviz.ui.base import components
from rbfviz.ui.base.state import visitor

SECRET_VARIABLE = "RBFVIZ_PRESENTER"  # `rbfviz --classroom` sets it for all of its processes
_THIS_MACHINE_ONLY = ("localhost", "127.0.0.1", "::1")


def is_presenter() -> bool:
    """Whoever has opened the secret link or, with no secret, anyone on a dashboard that no network reaches."""
    if os.environ.get(SECRET_VARIABLE):
        return _is_the_secret(dict(st.context.cookies).get(cookie_name("presenter"), ""))
    is_behind_a_proxy = "X-Forwarded-For" in st.context.headers
    return st.get_option("server.address") in _THIS_MACHINE_ONLY and not is_behind_a_proxy


def take_secret_from_link() -> None:
    """The browser moves the secret to a cookie and loads the page again without it. This run then ends here."""
    if (given := st.query_params.get("presenter")) is None:
        return
    if _is_the_secret(given):
        components.mount("presenter", styles=(), data=cookie_name("presenter"))
        st.stop()
    if not is_presenter():
        visitor().notices.append(
            "This presenter's link is not the current one. Open the one that rbfviz printed when it last started."
        )


def cookie_name(purpose: str) -> str:
    """A browser sends a host's cookies to all of its ports, so the name tells two servers apart."""
    return f"rbfviz-{purpose}-{urlsplit(st.context.url or '').port or ''}"


def _is_the_secret(given: str) -> bool:
    secret = os.environ.get(SECRET_VARIABLE, "")
    return bool(secret) and secrets.compare_digest(given.encode(), secret.encode())
