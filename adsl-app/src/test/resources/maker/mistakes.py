"""Prints packets of firmware with mistakes, built without adsl4j: mistakes.py TESTBENCH SEED.

The columns are the words that must name the mistakes, the lines sent, and the last line's right bytes (- where the
mistake loses precision). mistakes.tsv is the output for seed 1.
"""
import math
import random
import struct
import sys

sys.path.insert(0, sys.argv[1])
import packets as p

rng = random.Random(int(sys.argv[2]))


def crc(data, start):
    for byte in data:
        start ^= byte << 16
        for _ in range(8):
            start = start << 1 ^ (0x1FFF409 if start & 0x800000 else 0)
    return start.to_bytes(3, "big")


def xxtea(data, rounds, order):
    form = f"{order}{len(data) // 4}I"
    v = list(struct.unpack(form, data))
    for r in range(1, rounds + 1):
        for i in range(len(v)):
            y, z = v[(i + 1) % len(v)], v[i - 1]
            v[i] = v[i] + (((z >> 5 ^ y << 2) + (y >> 3 ^ z << 4)) ^ ((r * 0x9E3779B9 ^ y) + z)) & p.MASK32
    return struct.pack(form, *v)


def backwards(data):
    return b"".join(data[i - 4:i] for i in range(len(data), 0, -4))


def send(header, clear, form, m):
    data = clear if "not scrambled" in m else xxtea(
        backwards(clear) if "reverse order" in m else clear,
        8 if "8 rounds" in m else 16 if "16 rounds" in m else 6, ">" if "big-endian" in m else "<")
    data = backwards(data) if "reverse order" in m else p.scramble(data) if "twice" in m else data
    length = len(data) + 4 + ("counts itself" in m) - 3 * ("leaves out the parity" in m)
    covered = bytes([length] * ("covers the length" in m) + [header] * ("CRC leaves out the network" not in m))
    parity = crc(covered + (clear if "before scrambling" in m else data), 0xFFFFFF * ("start value" in m))
    out = bytes([length] * (form != "bare") + [header]) + data + (parity[::-1] if "low byte first" in m else parity)
    if "are reversed" in m:
        out = bytes(int(f"{byte:08b}"[::-1], 2) for byte in out)
    if "inverted" in m:
        out = bytes(byte ^ 255 for byte in out)
    if form == "chips":
        out = int("".join("01" if bit == "1" else "10" for byte in out for bit in f"{byte:08b}"), 2).to_bytes(2 * len(out), "big")
    return out.hex()


def flight(m, count):
    """A glider that climbs in a wide turn. The first is what is sent, and the second what is meant."""
    lat, lon, alt = rng.uniform(44, 54), rng.uniform(5, 18), rng.uniform(500, 1500)
    speed, climb, track = rng.uniform(22, 32), rng.uniform(1.5, 3), rng.uniform(100, 150)
    sender = p.address(5, rng.getrandbits(24))
    for second in range(count):
        right = p.traffic_fields(lat, lon, alt, speed, climb, track, timestamp=4 * second % 60)
        sent = p.traffic_fields(
            *((lon, lat) if "values of latitude and longitude" in m else (lat, lon)),
            alt * (3.28084 if "altitude is in feet" in m else 1),
            speed * (3.6 if "km/h" in m else 1.94384 if "knots" in m else 1),
            climb * (196.85 if "feet a minute" in m else -1 if "wrong sign" in m else 1),
            track * (360 / 512 if "whole degrees" in m else 1), timestamp=right["timestamp"])
        layout = list(p.TRAFFIC_FIELDS)
        for words, i in (("fields latitude and longitude", 4), ("speed and altitude", 6), ("rate and ground track", 8)):
            if words in m:
                layout[i:i + 2] = layout[i + 1], layout[i]
        yield b"\2" + sender + p.pack(layout, sent), b"\2" + sender + p.pack(p.TRAFFIC_FIELDS, right)
        lat += speed * math.cos(math.radians(track + 1)) / 111200
        lon += speed * math.sin(math.radians(track + 1)) / 111200 / math.cos(math.radians(lat))
        alt, track = alt + climb, track + 2


CRC = ["low byte first", "start value", "covers the length", "CRC leaves out the network", "before scrambling"]
SCRAMBLING = ["not scrambled", "twice", "big-endian", "reverse order", "8 rounds", "16 rounds"]
FRAME = ["are reversed", "inverted", "counts itself", "leaves out the parity"]
SWAPS = ["fields latitude and longitude", "speed and altitude", "rate and ground track"]
UNITS = ["values of latitude and longitude", "km/h", "knots", "altitude is in feet", "feet a minute", "wrong sign", "whole degrees"]
STATUS = b"\3" + p.address(5, 0x3D1234) + p.pack(p.STATUS_FIELDS, dict(max_version=1, m_rx=3))

singles = [[one] for one in CRC + SCRAMBLING + FRAME]
pairs = [[a, b] for a in CRC + SCRAMBLING for b in FRAME] + [[CRC[0], b] for b in CRC[1:]] + [FRAME[:2], ["big-endian", "8 rounds"]]
pairs += [[a, b] for a in CRC[:4] for b in SCRAMBLING]
for m in singles + pairs:
    forms = ["length", "chips"] + ["bare"] * (FRAME[2] not in m and FRAME[3] not in m)
    for form in forms if len(m) == 1 else [rng.choice(forms)]:
        clear = next(flight([], 1))[1]
        # A header of zero adds nothing to the CRC, so leaving it out shows only in version 1.
        for header, data in [(int(CRC[3] in m), clear)] + [(1, STATUS)] * (len(m) == 1):
            print("|".join(m), send(header, data, form, m), send(header, data, form, []), sep="\t")
for m in [[one] for one in SWAPS + UNITS] + [["knots", "altitude is in feet"], ["km/h", "low byte first"]]:
    both = list(flight(m, 10))
    print("|".join(m), " ".join(send(0, sent, "bare", m) for sent, _ in both),
          send(0, both[-1][1], "bare", []) if m[0] in SWAPS else "-", sep="\t")
