package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.lab.check.Account.Fate;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;

/** A verdict never flatters, whatever is mixed into the input. */
class CheckAccountTest {
    private static final Path GOOD = Run.ROOT.resolve("adsl-app/src/test/resources/check/no-fix-at-first.jsonl");

    @TempDir
    Path folder;

    private final Map<Fate, Integer> expected = new EnumMap<>(Fate.class);
    private final List<String> lines = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFormAccountsForEveryLineAndSucceedsOnlyIfSomethingPassedAndNothingFailed(int seed) throws Exception {
        boolean hasExcess = seed % 8 == 0;
        boolean isFiltered = seed % 2 == 0;
        Address own = mix(new Random(seed * 1_000_003L), isFiltered, hasExcess);
        List<Object> command = new ArrayList<>(List.of("check", Files.write(folder.resolve("in.jsonl"), lines)));
        command.addAll(isFiltered ? List.of("--address", own) : List.of());
        Run text = Run.of(command.toArray());
        command.addAll(List.of("--json", "--html", folder.resolve("r.html"), "--junit", folder.resolve("r.xml")));
        Run run = Run.of(command.toArray());
        JsonObject json = run.json().get(0);
        String html = Files.readString(folder.resolve("r.html"));
        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("r.xml").toFile());

        JsonObject input = json.object("input").orElseThrow();
        assertThat(input.integer("total")).hasValue(lines.size());
        for (Fate fate : Fate.values()) {
            assertThat(input.integer(fate.label())).as(fate.label()).hasValue(count(fate));
        }
        for (String report :
                List.of(text.out(), html, junit.getDocumentElement().getTextContent())) {
            assertThat(report).contains("came in: " + lines.size());
            expected.forEach((fate, count) -> assertThat(report).containsPattern("[( ]" + count + " " + fate.words()));
        }
        List<String> verdicts = json.objects("findings").stream()
                .map(finding -> finding.text("verdict").orElseThrow())
                .toList();
        boolean isSuccess = run.status() == 0;
        assertThat(isSuccess)
                .isEqualTo(verdicts.contains("pass") && !verdicts.contains("fail"))
                .isEqualTo(text.status() == 0)
                .isEqualTo(text.out().startsWith("No fault") || text.out().startsWith("No check failed"))
                .isEqualTo(!json.text("verdict").orElseThrow().equals("fail"))
                .isEqualTo(!html.contains("id=verdict class=fail"))
                .isEqualTo(junit.getElementsByTagName("failure").getLength() == 0);
        if (count(Fate.BAD_LINE) > 0 || count(Fate.JUDGED) == 0 || (count(Fate.BROKEN) > 0 && !isFiltered)) {
            assertThat(isSuccess).isFalse();
        } else if (count(Fate.BROKEN) + count(Fate.LEFT_OUT) > 0) {
            assertThat(json.text("verdict")).isNotEqualTo(Optional.of("pass"));
        } else if (count(Fate.JUDGED) > 60 && isFiltered) {
            assertThat(isSuccess).isTrue();
        }
    }

    /** The vectors hold bursts that are sound, broken, relayed and beyond repair. */
    @Tag("slow")
    @Test
    void everyBurstOfARecordingIsAccountedFor() throws Exception {
        Run.of("vectors", folder, "--iq");
        List<String> vectors = Files.readAllLines(folder.resolve("adsl_vectors.jsonl"));
        long refused = vectors.stream()
                .filter(line -> line.contains("\"expect\":\"refuse\""))
                .count();
        Path html = folder.resolve("r.html");
        Path junit = folder.resolve("r.xml");

        Run run = Run.of("check", folder.resolve("adsl_vectors.sigmf-meta"), "--html", html, "--junit", junit);

        assertThat(run.status()).isEqualTo(1);
        for (String report : List.of(run.out(), Files.readString(html), Files.readString(junit))) {
            assertThat(report).contains("came in: " + vectors.size() + " (", refused + " " + Fate.UNREAD.words());
        }
    }

    /** Returns the address of the good device. */
    private Address mix(Random random, boolean isFiltered, boolean hasExcess) throws Exception {
        List<String> good = Files.readAllLines(GOOD);
        Packet model = PacketLine.parse(good.get(good.size() - 1)).packet();
        Message own = model.message().orElseThrow();
        int heard = hasExcess
                ? good.size()
                : List.of(0, 2, good.size(), good.size()).get(random.nextInt(4));
        for (String line : good.subList(0, heard)) {
            add(Fate.JUDGED, line);
            if (random.nextInt(20) == 0) {
                add(Fate.REPEATED, line.replace("{", "{\"station\":\"south\","));
            }
        }
        int others = hasExcess ? Checker.MOST_SENDERS + random.nextInt(9) : some(random);
        for (int i = 1; i <= others; i++) {
            add(
                    i >= Checker.MOST_SENDERS ? Fate.LEFT_OUT : isFiltered ? Fate.OTHER_SENDER : Fate.JUDGED,
                    Packet.of(Message.of(Address.icao(0x400000 + i), own.payload()))
                            .toHex());
        }
        for (int i = some(random); i > 0; i--) {
            add(Fate.RELAYED, Packet.of(own.relayed()).toHex());
        }
        for (int i = some(random); i > 0; i--) {
            byte[] bytes = model.toBytes();
            bytes[1 + random.nextInt(bytes.length - 1)] ^= (byte) (1 + random.nextInt(255));
            String hex = HexFormat.of().formatHex(bytes);
            add(Fate.BROKEN, random.nextBoolean() ? hex : "{\"raw\":\"" + hex + "\"}");
        }
        for (String line : Collections.nCopies(some(random), "{\"class\":\"TPV <&>\"}")) {
            add(Fate.BAD_LINE, line);
        }
        for (int i = some(random); i > 0; i--) {
            String hex = model.toHex();
            add(Fate.BROKEN, "12:00:00.5 TX " + hex.replaceFirst("(..)(..)(..)$", "$3$2$1"));
            add(Fate.OTHER_TEXT, "12:00:00.6 radio is idle");
        }
        if (heard > 0 && random.nextBoolean()) {
            expected.merge(Fate.OTHER_TEXT, 1, Integer::sum);
            lines.add(0, "Packets of the prototype, as the logger wrote them");
        }
        return own.sender();
    }

    private static int some(Random random) {
        return random.nextInt(3) == 0 ? 1 + random.nextInt(3) * random.nextInt(70) : 0;
    }

    private void add(Fate fate, String line) {
        expected.merge(fate, 1, Integer::sum);
        lines.add(line);
    }

    private int count(Fate fate) {
        return expected.getOrDefault(fate, 0);
    }
}
