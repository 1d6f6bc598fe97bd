/* Uses the header as a maker would: recomputes the CRC, the chips and some codes, and prints each vector's frame. */
#include <stdio.h>
#include <string.h>

#include "adsl_vectors.h"

static int failures;

static void require(const struct adslv_vector *v, bool holds, const char *what) {
    if (!holds) {
        printf("%s: %s differs\n", v->name, what);
        failures++;
    }
}

static uint32_t crc24(const uint8_t *bytes, size_t size) {
    uint32_t crc = 0;
    for (size_t i = 0; i < 8 * size; i++) {
        bool feedback = ((crc >> 23) ^ (bytes[i / 8] >> (7 - i % 8))) & 1;
        crc = ((crc << 1) ^ (feedback ? 0xFFF409 : 0)) & 0xFFFFFF;
    }
    return crc;
}

struct burst {
    uint8_t chips[1024];
    size_t count;
};

static void add_chip(struct burst *burst, int chip) {
    burst->chips[burst->count / 8] |= (uint8_t)(chip << (7 - burst->count % 8));
    burst->count++;
}

static void add_byte(struct burst *burst, int byte, bool manchester) {
    for (int bit = 7; bit >= 0; bit--) {
        if (manchester) add_chip(burst, !(byte >> bit & 1));
        add_chip(burst, byte >> bit & 1);
    }
}

static void check_chips(const struct adslv_vector *v) {
    bool m_band = v->channel == ADSLV_M1 || v->channel == ADSLV_M2;
    int sync = m_band ? 0x724B : v->channel == ADSLV_LDR ? 0xB42B : 0x2DD4;
    struct burst burst = {{0}, 0};
    for (size_t i = 0; i < 2 * v->preamble_pairs; i++) add_chip(&burst, (i % 2 == 1) == m_band);
    if (m_band) add_byte(&burst, 0x99, false);
    add_byte(&burst, sync >> 8, m_band);
    add_byte(&burst, sync & 0xFF, m_band);
    for (size_t i = 0; i < v->frame.size; i++) {
        add_byte(&burst, v->frame.data[i], m_band && i < v->frame.size - v->signature.size);
    }
    require(v, burst.count == v->chip_count && v->chips.size == (burst.count + 7) / 8, "chip count");
    require(v, memcmp(burst.chips, v->chips.data, v->chips.size) == 0, "chips");
}

static void check_crc(const struct adslv_vector *v) {
    const uint8_t *sent = v->parity.data;
    uint32_t crc = crc24(v->packet.data, v->packet.size - 3);
    require(v, crc == ((uint32_t)sent[0] << 16 | (uint32_t)sent[1] << 8 | sent[2]), "CRC");
    require(v, crc24(v->packet.data, v->packet.size) == 0, "packet");
}

static void check_speeds(const struct adslv_vector *v) {
    for (size_t i = 0; i < v->traffic_count; i++) {
        uint32_t code = v->traffic[i].codes->ground_speed;
        double speed = v->traffic[i].decoded->speed_mps;
        require(v, code == v->payload.data[v->payload_type == 2 ? 8 : 19 * i + 12], "speed code");
        require(v, code == 0xFF ? isnan(speed) : speed == (((64 + code % 64) << code / 64) - 64) / 4.0, "speed");
    }
}

int main(void) {
    for (size_t i = 0; i < ADSLV_COUNT; i++) {
        const struct adslv_vector *v = &adslv_vectors[i];
        if (!v->fec) check_crc(v);
        check_chips(v);
        check_speeds(v);
        printf("%s ", v->name);
        for (size_t at = 0; at < v->frame.size; at++) printf("%02x", v->frame.data[at]);
        printf("\n");
    }
    return failures != 0;
}
