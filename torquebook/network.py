"""The address by which others on the local network reach this computer. Finding it sends nothing."""

import socket
import struct
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from ipaddress import IPv4Address

# Containers, virtual machines and tunnels, which a classroom cannot reach.
_VIRTUAL = (
    "docker",
    "br-",
    "veth",
    "virbr",
    "lxc",
    "lxd",
    "podman",
    "cni",
    "vbox",
    "vmnet",
    "tun",
    "tap",
    "wg",
    "tail",
)
# From Linux's netdevice(7).
_GET_FLAGS = 0x8913
_GET_ADDRESS = 0x8915
_IS_RUNNING = 0x40


def network_address() -> str:
    return likeliest(_interfaces()) or "localhost"


def likeliest(interfaces: Iterable[tuple[str, str]]) -> str | None:
    """Return the address that a classroom can most likely reach, from pairs of an interface's name and address."""
    usable = [(name, address) for name, address in interfaces if not IPv4Address(address).is_loopback]
    usable.sort(key=lambda pair: (pair[0].startswith(_VIRTUAL), IPv4Address(pair[1]).is_link_local))
    return usable[0][1] if usable else None


def _interfaces() -> Iterator[tuple[str, str]]:
    with suppress(OSError):
        if sys.platform == "linux":
            # Here the computer's own name usually stands for a loopback address.
            from fcntl import ioctl

            with socket.socket() as probe:
                for _index, name in socket.if_nameindex():
                    question = struct.pack("40s", name.encode())
                    with suppress(OSError):
                        if struct.unpack_from("H", ioctl(probe, _GET_FLAGS, question), 16)[0] & _IS_RUNNING:
                            yield name, socket.inet_ntoa(ioctl(probe, _GET_ADDRESS, question)[20:24])
        else:
            yield from (("", address) for address in socket.gethostbyname_ex(socket.gethostname())[2])
