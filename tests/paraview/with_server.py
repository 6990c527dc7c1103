"""In a new network namespace: runs a command, with the port of a pvserver as its last argument."""
import fcntl
import socket
import struct
import subprocess
import sys

SIOCSIFFLAGS, IFF_UP = 0x8914, 1

with socket.socket() as handle:
    fcntl.ioctl(handle, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))

with subprocess.Popen(["pvserver", "--no-mpi", "--server-port=0", "--disable-xdisplay-test"], stdout=subprocess.PIPE,
                      text=True) as server:
    try:
        port = next(line for line in server.stdout if "Accepting" in line).split(":")[-1].strip()
        sys.exit(subprocess.run([*sys.argv[1:], port], timeout=110).returncode)
    finally:
        server.kill()
