package org.adsl4j.formats.recording;

import java.io.InputStream;
import java.util.OptionalLong;

/** A stream that stands at a recording's first sample, what its header said, and how many bytes of samples follow. */
record Contents(InputStream samples, RecordingInfo info, OptionalLong bytes) {}
