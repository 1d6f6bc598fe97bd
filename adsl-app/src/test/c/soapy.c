/* A stand-in for SoapySDR, built against its real header. It plays the cf32 file named by rx= over and over in real
 * time, and appends each burst to the file named by tx=. Nothing is radiated. Its settings go to the file named by
 * log=. With half= it is half duplex, with airspy= it has two rates and echoes any, and with sdrplay= it has that name. */
#include <SoapySDR/Device.h>
#include <SoapySDR/Version.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct SoapySDRDevice { FILE *rx, *tx, *log; bool half, airspy, sdrplay; double rate; struct timespec due; };

#define NOTE(d, ...) ((d)->log && fprintf((d)->log, __VA_ARGS__) > 0 ? fflush((d)->log) : 0)

static FILE *named(const char *args, const char *key, const char *mode) {
    char path[1024];
    const char *at = strstr(args, key);
    return at && sscanf(at + strlen(key), "%1023[^,]", path) == 1 ? fopen(path, mode) : NULL;
}

SoapySDRDevice *SoapySDRDevice_makeStrArgs(const char *args) {
    SoapySDRDevice *d = calloc(1, sizeof *d);
    d->rx = named(args, "rx=", "rb");
    d->tx = named(args, "tx=", "wb");
    d->log = named(args, "log=", "w");
    d->half = strstr(args, "half=");
    d->airspy = strstr(args, "airspy=");
    d->sdrplay = strstr(args, "sdrplay=");
    clock_gettime(CLOCK_MONOTONIC, &d->due);
    return d->rx ? d : NULL;
}
int SoapySDRDevice_unmake(SoapySDRDevice *d) { if (d->tx) fclose(d->tx); if (d->log) fclose(d->log); return fclose(d->rx); }
const char *SoapySDR_getABIVersion(void) { return getenv("SOAPY_ABI") ? getenv("SOAPY_ABI") : SOAPY_SDR_ABI_VERSION; }
void SoapySDR_free(void *memory) { free(memory); }
char *SoapySDRDevice_getDriverKey(const SoapySDRDevice *d) { return strdup(d->sdrplay ? "SDRplay" : "stand-in"); }
char *SoapySDRDevice_getHardwareKey(const SoapySDRDevice *d) { return strdup("stand-in"); }
size_t SoapySDRDevice_getNumChannels(const SoapySDRDevice *d, const int dir) { return 1; }
bool SoapySDRDevice_getFullDuplex(const SoapySDRDevice *d, const int dir, const size_t ch) { return !d->half; }
SoapySDRRange SoapySDRDevice_getGainRange(const SoapySDRDevice *d, const int dir, const size_t ch) { return (SoapySDRRange) {-10, 30, 0}; }
SoapySDRRange *SoapySDRDevice_getSampleRateRange(const SoapySDRDevice *d, const int dir, const size_t ch, size_t *length) {
    SoapySDRRange two[] = {{10e6, 10e6, 0}, {2.5e6, 2.5e6, 0}};
    *length = d->airspy ? 2 : 0;
    return memcpy(malloc(sizeof two), two, sizeof two);
}
const char *SoapySDRDevice_lastError(void) { return "no match"; }
int SoapySDRDevice_setSampleRate(SoapySDRDevice *d, const int dir, const size_t ch, const double rate) { d->rate = rate; return ch + NOTE(d, "rate %.0f\n", rate); }
double SoapySDRDevice_getSampleRate(const SoapySDRDevice *d, const int dir, const size_t ch) { return d->rate; }
int SoapySDRDevice_setFrequency(SoapySDRDevice *d, const int dir, const size_t ch, const double hz, const SoapySDRKwargs *a) {
    return hz > 868e6 && hz < 870e6 && !a ? NOTE(d, "center %.0f\n", hz) : -1;
}
int SoapySDRDevice_setGainMode(SoapySDRDevice *d, const int dir, const size_t ch, const bool automatic) { return NOTE(d, "agc %d\n", automatic); }
int SoapySDRDevice_setGain(SoapySDRDevice *d, const int dir, const size_t ch, const double db) { return NOTE(d, "gain %.0f\n", db); }
int SoapySDRDevice_writeSetting(SoapySDRDevice *d, const char *key, const char *value) { return NOTE(d, "%s %s\n", key, value); }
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
