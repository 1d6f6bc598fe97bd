/* A stand-in for librtlsdr, built against its real header. A dongle's "serial number" is the path of a cu8 file, which
 * it plays once in real time before it stalls; the settings are appended to that path with ".log". There are two
 * dongles, and the second is held by another program. */
#include <rtl-sdr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct rtlsdr_dev { uint32_t rate; volatile int cancelled; };
static char path[1024];

static int note(const char *name, long value) {
    char name_of_log[1100];
    snprintf(name_of_log, sizeof name_of_log, "%s.log", path);
    FILE *log = fopen(name_of_log, "a");
    fprintf(log, "%s %ld\n", name, value);
    return fclose(log);
}

uint32_t rtlsdr_get_device_count(void) { return 2; }
int rtlsdr_get_device_usb_strings(uint32_t index, char *maker, char *product, char *serial) {
    strcpy(maker, "Realtek");
    strcpy(product, "RTL2838UHIDIR");
    strcpy(serial, index ? "held" : "free");
    return 0;
}
int rtlsdr_get_xtal_freq(rtlsdr_dev_t *dev, uint32_t *rtl, uint32_t *tuner) { *rtl = *tuner = 28800000; return 0; }
int rtlsdr_get_index_by_serial(const char *serial) {
    snprintf(path, sizeof path, "%s", serial);
    return !strcmp(serial, "held") ? 1 : access(path, R_OK) ? -3 : 0;
}
int rtlsdr_open(rtlsdr_dev_t **dev, uint32_t index) { *dev = calloc(1, sizeof **dev); return index ? -6 : 0; }
int rtlsdr_close(rtlsdr_dev_t *dev) { free(dev); return note("close", 0); }
int rtlsdr_set_sample_rate(rtlsdr_dev_t *dev, uint32_t rate) { return note("rate", dev->rate = rate); }
int rtlsdr_set_center_freq(rtlsdr_dev_t *dev, uint32_t hz) { return note("center", hz); }
int rtlsdr_set_freq_correction(rtlsdr_dev_t *dev, int ppm) { return note("ppm", ppm); }
int rtlsdr_get_tuner_gains(rtlsdr_dev_t *dev, int *gains) { for (int i = 0; i < 29; i++) gains[i] = 17 * i; return 29; }
int rtlsdr_set_tuner_gain_mode(rtlsdr_dev_t *dev, int manual) { return note("manual", manual); }
int rtlsdr_set_tuner_gain(rtlsdr_dev_t *dev, int gain) { return note("gain", gain); }
int rtlsdr_set_bias_tee(rtlsdr_dev_t *dev, int on) { return note("bias", on); }
int rtlsdr_reset_buffer(rtlsdr_dev_t *dev) { return 0; }
int rtlsdr_cancel_async(rtlsdr_dev_t *dev) { dev->cancelled = 1; return 0; }

int rtlsdr_read_async(rtlsdr_dev_t *dev, rtlsdr_read_async_cb_t deliver, void *context, uint32_t buffers, uint32_t length) {
    FILE *file = fopen(path, "rb");
    unsigned char *buffer = malloc(length);
    while (!dev->cancelled) {
        usleep(length / 2 * 1e6 / dev->rate);
        if (fread(buffer, 1, length, file) == length) deliver(buffer, length, context);
    }
    free(buffer);
    return fclose(file);
}
