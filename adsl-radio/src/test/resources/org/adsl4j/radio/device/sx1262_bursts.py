"""Builds the test bench's model of the SX1262 into a folder, and has the bench's own packet builder write bursts there."""
import sys
from pathlib import Path

sys.dont_write_bytecode = True
bench, folder = sys.argv[1:]
sys.path.insert(0, bench)
import chip
import packets as p
from signals import Burst, chips_of

SENDER = p.address(5, 0x4B0001)
TRAFFIC = p.pack(p.TRAFFIC_FIELDS, p.traffic_fields(47.5, 8.5, 1500, 30, 0, 0, timestamp=8))


def line(channel, payload_type, payload, signed=False, fec=False):
    packet = p.network_packet(payload_type, SENDER, payload, version=1, signed=signed, fec=fec)
    signature = p.signature_block(packet, bytes(32), 1_800_000_000) if signed else b""
    chips = "".join(map(str, chips_of(Burst(0, channel, packet, 0, signature=signature))))
    return f"{channel} {(packet + signature).hex()} {len(packet)} {chips}\n"


def uplink(targets):
    return p.uplink_payload([(SENDER, TRAFFIC)] * targets)


chip.build(folder)
Path(folder, "bursts").write_text("".join([
    line("M1", 2, TRAFFIC), line("M2", 2, TRAFFIC), line("LDR", 2, TRAFFIC), line("HDR", 2, TRAFFIC),
    line("M2", 3, bytes(7)), line("M1", 2, TRAFFIC, signed=True), line("M2", 2, TRAFFIC, fec=True),
    line("HDR", 4, uplink(11), fec=True), line("HDR", 4, uplink(7), signed=True, fec=True),
    line("M1", 2, TRAFFIC, signed=True, fec=True)]))
