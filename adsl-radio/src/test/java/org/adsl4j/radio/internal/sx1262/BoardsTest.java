package org.adsl4j.radio.internal.sx1262;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.adsl4j.protocol.link.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardsTest {
    private static final OptionalInt NONE = OptionalInt.empty();

    @Test
    void knowsHowTheBoardsAreWired() {
        assertThat(Boards.parse("rak13300-slot2").wiring())
                .isEqualTo(new Board.Wiring(
                        "/dev/spidev0.1", Optional.empty(), NONE, 19, 18, 24, NONE, NONE, List.of(26, 23)));
        assertThat(Boards.parse("meshadv-pi,gain_db=10").wiring())
                .isEqualTo(new Board.Wiring(
                        "/dev/spidev0.0",
                        Optional.empty(),
                        OptionalInt.of(21),
                        20,
                        16,
                        18,
                        OptionalInt.of(13),
                        OptionalInt.of(12),
                        List.of()));
    }

    @Test
    void settingsAloneDescribeABoardHoweverTheyAreTyped() {
        assertThat(Boards.parse(" BUSY=20, dio1 = 16,reset=24,tcxo=1.8,rxen=12,gain_db=0.0\r\n"))
                .isEqualTo(Boards.parse("MeshAdv-Mini"));
        assertThat(Boards.parse("meshadv-mini,gpio=/dev/gpiochip1").wiring().nss())
                .hasValue(8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meshadv-mini                 | 14 | 22 | -78.3 | -81.1
            rak13302-slot1               |  2 | 15 | -78.3 | -81.1
            meshadv-pi,gain_db=10.2      |  3 | 16 | -78.3 | -81.1
            waveshare,antenna_dbi=5.15   | 11 | 22 | -75.3 | -78.1
            waveshare,antenna_dbi=-0.85  | 14 | 22 | -81.3 | -80.1
            waveshare,power_dbm=10       | 10 | 10 | -78.3 | -77.1
            """)
    void keepsToTheBandsPowerAndThreshold(String text, int mDbm, int oDbm, double mBusyDbm, double hdrBusyDbm) {
        Board board = Boards.parse(text);

        assertThat(List.of(board.chipDbm(Channel.M1), board.chipDbm(Channel.M2)))
                .containsOnly(mDbm);
        assertThat(List.of(board.chipDbm(Channel.LDR), board.chipDbm(Channel.HDR)))
                .containsOnly(oDbm);
        assertThat(board.busyAboveDbm(Channel.M1)).isCloseTo(mBusyDbm, within(0.06));
        assertThat(board.busyAboveDbm(Channel.HDR)).isCloseTo(hdrBusyDbm, within(0.06));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                               | meshadv-mini, meshadv-pi, rak13300-slot1
            meshstick                        | is no board
            meshadv-pi                       | needs the setting gain_db
            busy=1,dio1=2,reset=3,tcxo=no    | needs the setting gain_db
            busy=1,dio1=2,reset=3,gain_db=0  | needs the setting tcxo
            busy=1,reset=3                   | needs the setting dio1
            waveshare,gain_db=24             | 1 dB above
            waveshare,gain_db=-3             | from 0 to 40
            waveshare,gain_db=NaN            | from 0 to 40
            waveshare,gain_db=8,5            | is no setting
            waveshare,gain=8                 | antenna_dbi
            waveshare,gain_db=8,gain_db=0    | given twice
            waveshare,power_dbm=30           | from -9 to 27
            waveshare,tcxo=5                 | 3.3
            waveshare,dio2=1                 | yes or no
            waveshare,txen=20                | GPIO 20 cannot be txen
            waveshare,busy=GPIO4             | a GPIO number
            """)
    void refusesWhatMakesNoSense(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Boards.parse(text))
                .withMessageContaining(message);
    }
}
