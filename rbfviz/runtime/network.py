"""Where a room finds this machine."""

import re
import socket
from ipaddress import IPv4Address

import psutil

# Containers, virtual machines and VPNs have addresses too, which the room cannot reach.
_VIRTUAL = re.compile(
    r"^(br-|bridge|virbr|vnic|u?tun|tap|wg|zt|ppp)|docker|veth|vmnet|vmware|vbox|virtual|vpn|tailscale",
    re.IGNORECASE,
)


def own_addresses() -> dict[str, str]:
    """Each address with its interface's name, the likeliest first. It reads the system's list, and sends nothing."""
    running = {name for name, status in psutil.net_if_stats().items() if status.isup}
    found = {
        each.address: name
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in running and each.family == socket.AF_INET and not IPv4Address(each.address).is_loopback
    }

    def doubts(address: str) -> tuple[bool, ...]:
        parsed = IPv4Address(address)
        return bool(_VIRTUAL.search(found[address])), parsed.is_link_local, not parsed.is_private

    return {address: found[address] for address in sorted(found, key=doubts)}
