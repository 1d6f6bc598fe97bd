package org.adsl4j.formats.recording;

import java.io.InputStream;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A stream that stands at a recording's first sample, what its header said, how many bytes of samples follow, and what the user should know. */
record Contents(InputStream samples, RecordingInfo info, OptionalLong bytes, List<String> warnings) {
    Contents(InputStream samples, RecordingInfo info, OptionalLong bytes) {
        this(samples, info, bytes, List.of());
    }

    Contents warning(boolean applies, String warning) {
        return applies
                ? new Contents(
                        samples,
                        info,
                        bytes,
                        Stream.concat(warnings.stream(), Stream.of(warning)).toList())
                : this;
    }
}
