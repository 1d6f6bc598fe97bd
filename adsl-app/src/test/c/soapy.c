/* A stand-in for SoapySDR, built against its real header. It plays the cf32 file named by rx= over and over in real
 * time, and appends each burst to the file named by tx=. Nothing is radiated. */
#include <SoapySDR/Device.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct SoapySDRDevice { FILE *rx, *tx; double rate; struct timespec due; };

static FILE *named(const char *args, const char *key, const char *mode) {
    char path[1024];
    const char *at = strstr(args, key);
    return at && sscanf(at + strlen(key), "%1023[^,]", path) == 1 ? fopen(path, mode) : NULL;
}

SoapySDRDevice *SoapySDRDevice_makeStrArgs(const char *args) {
    SoapySDRDevice *d = calloc(1, sizeof *d);
    d->rx = named(args, "rx=", "rb");
    d->tx = named(args, "tx=", "wb");
    clock_gettime(CLOCK_MONOTONIC, &d->due);
    return d->rx ? d : NULL;
}
int SoapySDRDevice_unmake(SoapySDRDevice *d) { if (d->tx) fclose(d->tx); return fclose(d->rx); }
const char *SoapySDRDevice_lastError(void) { return "no match"; }
int SoapySDRDevice_setSampleRate(SoapySDRDevice *d, const int dir, const size_t ch, const double rate) { d->rate = rate; return ch; }
double SoapySDRDevice_getSampleRate(const SoapySDRDevice *d, const int dir, const size_t ch) { return d->rate; }
int SoapySDRDevice_setFrequency(SoapySDRDevice *d, const int dir, const size_t ch, const double hz, const SoapySDRKwargs *a) {
    return hz > 868e6 && hz < 870e6 && !a ? 0 : -1;
}
int SoapySDRDevice_setGainMode(SoapySDRDevice *d, const int dir, const size_t ch, const bool automatic) { return 0; }
int SoapySDRDevice_setGain(SoapySDRDevice *d, const int dir, const size_t ch, const double db) { return 0; }
int SoapySDRDevice_writeSetting(SoapySDRDevice *d, const char *key, const char *value) { return 0; }
SoapySDRStream *SoapySDRDevice_setupStream(SoapySDRDevice *d, const int dir, const char *format, const size_t *chs, const size_t n, const SoapySDRKwargs *a) {
    return strcmp(format, "CF32") || n ? NULL : (SoapySDRStream *) (dir == SOAPY_SDR_TX ? d->tx : d->rx);
}
int SoapySDRDevice_activateStream(SoapySDRDevice *d, SoapySDRStream *s, const int f, const long long t, const size_t n) { return 0; }
int SoapySDRDevice_deactivateStream(SoapySDRDevice *d, SoapySDRStream *s, const int f, const long long t) { return 0; }
int SoapySDRDevice_closeStream(SoapySDRDevice *d, SoapySDRStream *s) { return 0; }

int SoapySDRDevice_readStream(SoapySDRDevice *d, SoapySDRStream *s, void *const *buffs, const size_t n, int *f, long long *t, const long us) {
    size_t count = fread(buffs[0], 8, n, (FILE *) s);
    if (count < n) rewind((FILE *) s);
    d->due.tv_nsec += count * 1e9 / d->rate;
    d->due.tv_sec += d->due.tv_nsec / 1000000000;
    d->due.tv_nsec %= 1000000000;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &d->due, NULL);
    return count;
}

int SoapySDRDevice_writeStream(SoapySDRDevice *d, SoapySDRStream *s, const void *const *buffs, const size_t n, int *f, const long long t, const long us) {
    return *f == SOAPY_SDR_END_BURST ? (int) fwrite(buffs[0], 8, n < 4000 ? n : 4000, (FILE *) s) : SOAPY_SDR_STREAM_ERROR;
}
