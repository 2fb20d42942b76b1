"""Each connection counts as an open file, and macOS allows a process 256 unless it asks for more."""

import sys
from contextlib import suppress

WANTED = 8_192


def raise_limit() -> int:
    """Returns how many this process and its children may now have, up to `WANTED`. Only for a process of our own."""
    if sys.platform == "win32":  # it sets no such limit on connections
        return WANTED
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    if allowed == resource.RLIM_INFINITY or allowed >= WANTED:
        return WANTED
    asked = WANTED if ceiling == resource.RLIM_INFINITY else min(WANTED, ceiling)
    while asked > allowed:
        with suppress(ValueError, OSError):  # macOS has a second ceiling, which it does not report here
            resource.setrlimit(resource.RLIMIT_NOFILE, (asked, ceiling))
            return asked
        asked //= 2
    return allowed
