"""Computes every stage of the test vectors again, with the test bench's code. Usage: TESTBENCH VECTORS.jsonl"""
import json
import struct
import sys

sys.path.insert(0, sys.argv[1])
import numpy as np
import packets
import signals

SECRET, SIGNED_AT = bytes(range(32)), 1782907210
NM = 1852
CLASS_BOUNDS = {
    "hfom": ("horizontal_error_m", [0.5 * NM, 0.3 * NM, 0.1 * NM, 0.05 * NM, 30, 10, 3]),
    "vfom": ("vertical_error_m", [150, 45, 10]),
    "nacv": ("velocity_error_mps", [10, 3, 1]),
    "nic": ("containment_m", [np.inf] + [miles * NM for miles in (20, 8, 4, 2, 1, 0.6, 0.2, 0.1)] + [75, 25, 7.5]),
}
INVALID = {"lat": ("lat", 0x800000), "lon": ("lon", 0x800000), "alt_hae_m": ("alt", 0x3FFF),
           "speed_mps": ("speed", 0xFF), "climb_mps": ("climb", 0x1FF)}


def by_layout(layout, codes):
    """Both list the fields in the specification's order."""
    return {name: code for (name, _), code in zip(layout, codes.values(), strict=True)}


def codes_from(given, declared):
    raw = {name: declared[name] for name in ("flight_state", "category", "emergency")}
    raw["timestamp"] = round(4 * given["fix_s"]) % 60
    for name, (key, bounds) in CLASS_BOUNDS.items():
        raw[name] = 0 if given[key] is None else sum(given[key] < bound for bound in bounds)
    raw |= {name: code for key, (name, code) in INVALID.items() if given[key] is None}
    values = (given[key] or 0 for key in ("lat", "lon", "alt_hae_m", "speed_mps", "climb_mps", "track_deg"))
    return packets.traffic_fields(*values, **raw)


def values_from(codes, version):
    lat, lon = ((codes[name] ^ 0x800000) - 0x800000 for name in ("lat", "lon"))
    has_fix = abs(lat) <= 90 * 93206 and abs(lon) <= 180 * 46603 and (version, lat, lon) != (0, -1, -1)
    climb = packets.exp_decode(codes["climb"] & 0xFF, 6) / (-8 if codes["climb"] & 0x100 else 8)
    return dict(
        timestamp_s=codes["timestamp"] / 4 if codes["timestamp"] < 60 else None,
        lat=round(lat / 93206, 9) if has_fix else None,
        lon=round(lon / 46603, 9) if has_fix else None,
        alt_hae_m=None if codes["alt"] == 0x3FFF else packets.exp_decode(codes["alt"], 12) - 320,
        speed_mps=None if codes["speed"] == 0xFF else packets.exp_decode(codes["speed"], 6) / 4,
        climb_mps=None if codes["climb"] in (0x100, 0x1FF) else climb,
        track_deg=None if codes["speed"] in (0, 0xFF) else codes["track"] * 360 / 512,
    )


def traffic_bytes(aircraft, version):
    codes = by_layout(packets.TRAFFIC_FIELDS, aircraft["codes"])
    payload = packets.pack(packets.TRAFFIC_FIELDS, codes)
    if "given" in aircraft:
        assert packets.pack(packets.TRAFFIC_FIELDS, codes_from(aircraft["given"], codes)) == payload, "codes"
    assert values_from(codes, version) == aircraft["decoded"], "decoded"
    return payload


def fisb_bytes(fisb):
    lat, lon = (round(fisb[key] * 2**24 / 360) for key in ("given_lat", "given_lon"))
    assert (lat % 2**23, lon % 2**24) == (fisb["station_latitude"], fisb["station_longitude"]), "station"
    header = (lat % 2**23 << 41 | lon % 2**24 << 17 | fisb["position_valid"] << 16 | fisb["utc_coupled"] << 15
              | fisb["application_data_valid"] << 13)
    return packets.pad(header.to_bytes(8, "big") + bytes.fromhex(fisb["application_data"]))


def payload_of(v):
    if "traffic" in v and v["payload_type"] == 2:
        return traffic_bytes(v["traffic"][0], v["version"])
    if "traffic" in v:
        reserved = 0xC0 if v["name"] == "uplink-reserved-bits" else 0
        payload = bytearray(packets.uplink_payload(
            (packets.address(t["address_table"], t["address"]), traffic_bytes(t, 1)) for t in v["traffic"]))
        payload[3] |= reserved
        return bytes(payload)
    if "status" in v:
        status = packets.pack(packets.STATUS_FIELDS, by_layout(packets.STATUS_FIELDS, v["status"]))
        return status.ljust(15 if v["name"] == "status-padded-m1" else 7, b"\0")
    return fisb_bytes(v["fisb"]) if "fisb" in v else bytes.fromhex(v["payload"])


def check_signature(v, packet, signature):
    # The bench leaves out the parity, so a dummy parity makes it sign the real one.
    signed = packet + bytes(3) if v["name"] == "signed-over-parity" else packet
    right = packets.signature_block(signed, SECRET, SIGNED_AT)
    check = ("unsigned" if not v["is_signed"] else "incomplete" if len(signature) < 68
             else "valid" if signature == right else "invalid")
    assert check == v["signature_check"], "signature"


def check_damage(v, packet, received, length):
    """Reed-Solomon words lie 33 bytes apart, so up to 16 wrong bytes can always be mended."""
    wrong = sum(a != b for a, b in zip(packet, received))
    if length != len(packet) or length != len(received):
        assert v["expect"] == "refuse", "length"
    elif v["fec"]:
        assert wrong > 0 and v["expect"] == ("accept" if wrong <= 16 else "refuse"), "repair"
    else:
        assert v["expect"] == "refuse" and (packets.crc24(received) != bytes(3) or not any(received)), "CRC"


def check(v):
    stage = {key: bytes.fromhex(v[key])
             for key in ("payload", "clear", "scrambled", "parity", "packet", "signature", "frame", "chips")}
    channel = v["channel"].upper()
    payload = payload_of(v)
    assert payload == stage["payload"], "payload"
    if channel == "LDR":
        payload = payload.ljust(15, b"\xa5" if v["name"] == "status-any-padding" else b"\0")
    sender = packets.address(v["address_table"], v["address"], v["relay"])
    if v["name"] == "header-reserved-bit":
        sender = struct.pack("<I", struct.unpack("<I", sender)[0] | 1 << 30)
    clear = bytes([v["payload_type"]]) + sender + payload
    assert clear == stage["clear"], "clear"
    assert (clear if v["key_index"] == 3 else packets.scramble(clear)) == stage["scrambled"], "scrambled"
    packet = packets.network_packet(
        v["payload_type"], sender, payload, v["version"], v["key_index"], v["fec"], v["is_signed"])
    assert packet == stage["packet"] and packet[1 + len(clear):] == stage["parity"], "packet"
    signature, frame = stage["signature"], stage["frame"]
    check_signature(v, packet, signature)

    received, length = packet, len(packet)
    if v["damaged"]:
        received, length = (frame[6:-1], 24) if channel == "LDR" else (frame[1:], frame[0])
        check_damage(v, packet, received, length)
    else:
        assert v["expect"] != "refuse", "expect"
    assert frame == (packets.LDR_HEADER + received + packets.crc8(received) if channel == "LDR"
                     else bytes([length]) + received + signature), "frame"
    chips = signals.chips_of(signals.Burst(0, channel, received, 0, signature=signature, preamble_pairs=v["preamble_pairs"]))
    if length != len(received):  # The bench always counts rightly.
        at = 2 * v["preamble_pairs"] + 8 + 32
        chips[at:at + 16] = signals.manchester(bytes([length]))
    assert len(chips) == v["chip_count"] and np.packbits(chips).tobytes() == stage["chips"], "chips"
    assert not v["sendable"] or v["preamble_pairs"] == signals.CHANNELS[channel].preamble_pairs, "preamble"


with open(sys.argv[2]) as lines:
    vectors = [json.loads(line) for line in lines]
faults = []
for vector in vectors:
    try:
        check(vector)
    except AssertionError as stage_that_differs:
        faults.append(f"{vector['name']}: {stage_that_differs} differs")
print("\n".join(faults) or f"{len(vectors)} vectors agree")
sys.exit(bool(faults))
