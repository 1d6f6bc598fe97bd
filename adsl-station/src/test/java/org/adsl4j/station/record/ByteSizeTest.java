package org.adsl4j.station.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteSizeTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "100M             | 100000000           | 100 MB",
                "' 1.5 gb '       | 1500000000          | 1.5 GB",
                "1,5G             | 1500000000          | 1.5 GB",
                "512\u00a0MiB     | 536870912           | 537 MB",
                "2000000          | 2000000             | 2 MB",
                "999999999999999T | 9223372036854775807 | 9220000 TB"
            })
    void readsSizesAsPeopleWriteThem(String text, long bytes, String shown) {
        assertThat(ByteSize.parse(text)).isEqualTo(new ByteSize(bytes)).hasToString(shown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "M", "-5M", "10 %", "1,500M", "1.000.000", "1e9", "5 MM"})
    void refusesWhatIsNoSizeOrMayBeTwo(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ByteSize.parse(text))
                .withMessageContaining(text);
    }
}
